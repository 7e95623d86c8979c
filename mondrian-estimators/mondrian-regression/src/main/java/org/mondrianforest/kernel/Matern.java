package org.mondrianforest.kernel;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import org.mondrianforest.dense.DoubleMatrix;
import org.mondrianforest.dense.Elementwise;

/** The kernel (1 + r)·exp(−r) of the distance r. Points are the columns of a matrix. */
// Frozen: saved models depend on these results.
public final class Matern {
  /** For each centre a row: −2 times its coordinates, its squared length, and 1. */
  private final DoubleMatrix centres;

  /** Prepares to compare points with these. */
  public Matern(DoubleMatrix points) {
    centres = extended(points, -2, 0).transposed().scaled(1);
  }

  /** Two more coordinates make a squared distance a single inner product. */
  private static DoubleMatrix extended(DoubleMatrix points, double factor, int placeOfSquares) {
    int size = points.rows();
    DoubleMatrix extended = DoubleMatrix.zeros(size + 2, points.columns());
    extended.rows(0, size).assign(points, factor);
    double[] squares = points.columnSquares();
    for (int j = 0; j < squares.length; j++) {
      extended.set(size + placeOfSquares, j, squares[j]);
      extended.set(size + 1 - placeOfSquares, j, 1);
    }
    return extended;
  }

  /** Returns the kernel, with a row for each centre and a column for each of some points. */
  public DoubleMatrix to(DoubleMatrix points) {
    DoubleMatrix kernel = distances(points);
    ofDistances(kernel.values());
    return kernel;
  }

  /** Returns the distances, in the same order. */
  public DoubleMatrix distances(DoubleMatrix points) {
    DoubleMatrix distances = centres.times(extended(points, 1, 1));
    double[] values = distances.values();
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.sqrt(Math.abs(values[i]));
    }
    return distances;
  }

  /** Replaces distances by their kernels, and returns exp(−r) of each. */
  @CanIgnoreReturnValue
  public static double[] ofDistances(double[] distances) {
    double[] decays = new double[distances.length];
    for (int i = 0; i < decays.length; i++) {
      decays[i] = -distances[i];
    }
    Elementwise.exp(decays);
    for (int i = 0; i < decays.length; i++) {
      distances[i] = (1 + distances[i]) * decays[i];
    }
    return decays;
  }
}
