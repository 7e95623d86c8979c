package org.mondrianforest.forest;

import org.mondrianforest.tree.Totals;

/** Each point's weight and sums, shared by all trees. A point of one class stores a single sum. */
final class PointSums {
  private static final int MANY = -1;

  private final double[] weights;

  /** The point's only output that is not zero, or MANY. */
  private final int[] only;

  private final double[][] sums;

  PointSums(Totals byPoint, int points) {
    weights = new double[points];
    only = new int[points];
    sums = new double[points][];
    for (int point = 0; point < points; point++) {
      weights[point] = byPoint.weight(point);
      double[] all = new double[byPoint.outputs()];
      int nonzero = 0;
      for (int output = 0; output < all.length; output++) {
        all[output] = byPoint.sum(point, output);
        if (all[output] != 0) {
          nonzero++;
          only[point] = output;
        }
      }
      sums[point] = nonzero > 1 ? all : new double[] {all[only[point]]};
      only[point] = nonzero > 1 ? MANY : only[point];
    }
  }

  double weight(int point) {
    return weights[point];
  }

  /** Adds a multiple of a point's sums to {@code out}, from index {@code at}. */
  void addTo(int point, double factor, double[] out, int at) {
    double[] values = sums[point];
    int start = only[point] == MANY ? at : at + only[point];
    for (int i = 0; i < values.length; i++) {
      out[start + i] += factor * values[i];
    }
  }
}
