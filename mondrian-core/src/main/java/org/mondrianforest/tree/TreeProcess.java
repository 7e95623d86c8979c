package org.mondrianforest.tree;

import static com.google.common.base.Preconditions.checkArgument;

import org.mondrianforest.random.RandomSource;

/**
 * All that fixes a forest's trees before any row is seen.
 *
 * @param lattice the box
 * @param source the random numbers
 * @param lifetime λ, or infinity to grow until the leaves are small enough
 * @param timed whether splits keep their times, which a finite lifetime implies
 * @param leafSize a cell with no more points than this is not cut
 */
public record TreeProcess(
    Lattice lattice, RandomSource source, double lifetime, boolean timed, int leafSize) {
  /** Checks the lifetime and the size of a leaf. */
  public TreeProcess {
    checkArgument(lifetime >= 0, "the lifetime must be at least 0, not %s", lifetime);
    checkArgument(leafSize >= 1, "a leaf must hold at least 1 point, not %s", leafSize);
    timed |= Double.isFinite(lifetime);
  }

  /** Creates the process that cuts any cell with two points, for as long as its lifetime lasts. */
  public TreeProcess(Lattice lattice, RandomSource source, double lifetime, boolean timed) {
    this(lattice, source, lifetime, timed, 1);
  }

  /** Tells whether the lifetime is finite. */
  public boolean isFinite() {
    return Double.isFinite(lifetime);
  }

  /** Tells whether every leaf holds a single point. */
  public boolean isFullyGrown() {
    return !isFinite() && leafSize == 1;
  }
}
