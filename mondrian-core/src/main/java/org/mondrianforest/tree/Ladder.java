package org.mondrianforest.tree;

import java.util.Arrays;

/**
 * A fixed grid of lifetimes. Rung 0 is 0, and the others rise by 2<sup>1/32</sup> from 1/|C| to
 * 2<sup>20</sup>/|C|. Saved models depend on it.
 */
public final class Ladder {
  private static final int RUNGS_AN_OCTAVE = 32;

  /** The highest rung. */
  public static final int TOP = 20 * RUNGS_AN_OCTAVE + 1;

  private final double[] lifetimes = new double[TOP + 1];

  /** Creates the grid for a box. */
  public Ladder(Lattice lattice) {
    for (int rung = 1; rung <= TOP && lattice.axes() > 0; rung++) {
      lifetimes[rung] =
          StrictMath.pow(2, (rung - 1.0) / RUNGS_AN_OCTAVE) / lattice.linearDimension();
    }
  }

  /** Returns the lifetime of a rung. */
  public double lifetime(int rung) {
    return lifetimes[rung];
  }

  /** Returns the lowest rung whose lifetime reaches a time. */
  int rungOf(double time) {
    int found = Arrays.binarySearch(lifetimes, time);
    return found >= 0 ? found : ~found;
  }
}
