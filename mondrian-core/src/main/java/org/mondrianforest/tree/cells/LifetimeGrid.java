package org.mondrianforest.tree.cells;

import java.util.Arrays;
import org.mondrianforest.tree.Lattice;

/**
 * A fixed grid of lifetimes. Index 0 is 0, and the others rise by 2<sup>1/32</sup> from 1/|C| to
 * 2<sup>20</sup>/|C|.
 */
// Frozen: saved models depend on these results.
public final class LifetimeGrid {
  private static final int STEPS_PER_DOUBLING = 32;

  /** The highest index. */
  public static final int TOP = 20 * STEPS_PER_DOUBLING + 1;

  private final double[] lifetimes = new double[TOP + 1];

  /** Creates the grid for a box. */
  public LifetimeGrid(Lattice lattice) {
    for (int gridIndex = 1; gridIndex <= TOP && lattice.axes() > 0; gridIndex++) {
      lifetimes[gridIndex] =
          StrictMath.pow(2, (gridIndex - 1.0) / STEPS_PER_DOUBLING) / lattice.linearDimension();
    }
  }

  /** Returns the lifetime at an index. */
  public double lifetime(int gridIndex) {
    return lifetimes[gridIndex];
  }

  /** Returns the lowest index whose lifetime reaches a time. */
  int indexOf(double time) {
    int found = Arrays.binarySearch(lifetimes, time);
    return found >= 0 ? found : ~found;
  }
}
