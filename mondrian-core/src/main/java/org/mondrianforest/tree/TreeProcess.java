package org.mondrianforest.tree;

import static com.google.common.base.Preconditions.checkArgument;

import org.mondrianforest.random.RandomSource;

/**
 * All that fixes a forest's trees before any row is seen.
 *
 * @param lattice the box
 * @param source the random numbers
 * @param lifetime λ, or infinity to grow until each leaf holds a single point
 * @param timed whether splits keep their times, which a finite lifetime implies
 */
public record TreeProcess(Lattice lattice, RandomSource source, double lifetime, boolean timed) {
  /** Checks the lifetime. */
  public TreeProcess {
    checkArgument(lifetime >= 0, "the lifetime must be at least 0, not %s", lifetime);
    timed |= Double.isFinite(lifetime);
  }

  /** Tells whether leaves may hold several points. */
  public boolean isFinite() {
    return Double.isFinite(lifetime);
  }
}
