package org.mondrianforest.tree;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * A box with integer coordinates, on which Algorithm 1 is exact arithmetic.
 *
 * <p>An axis of s steps has the coordinates 0 to s and s places to cut, one between each two. All
 * steps have the same length, and there are about 2<sup>30</sup> of them over all the axes.
 */
// Frozen: saved models depend on these results.
public final class Lattice {
  private static final int STEPS = 1 << 30;

  private final int[] steps;
  private final double stepLength;

  /** Creates the lattice of a box with these sides. */
  public Lattice(double[] sides) {
    double linearDimension = 0;
    for (double side : sides) {
      checkArgument(side > 0 && Double.isFinite(side), "a side has length %s", side);
      linearDimension += side;
    }
    steps = new int[sides.length];
    for (int axis = 0; axis < sides.length; axis++) {
      steps[axis] = (int) (sides[axis] / linearDimension * STEPS);
    }
    stepLength = linearDimension / STEPS;
  }

  /** Returns the number of axes, which may be 0. */
  public int axes() {
    return steps.length;
  }

  /** Returns the coordinate nearest to a fraction, from 0 to 1, of the way along an axis. */
  public int coordinate(int axis, double fraction) {
    return (int) (fraction * steps[axis] + 0.5);
  }

  /** Returns |C|. */
  public double linearDimension() {
    return stepLength * STEPS;
  }

  /** Returns the greatest coordinate of an axis. */
  public int steps(int axis) {
    return steps[axis];
  }

  double stepLength() {
    return stepLength;
  }
}
