package org.mondrianforest.screening;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;

/**
 * Chooses dense columns of numbers one at a time, each for the most that it adds to a least-squares
 * fit. It finds a column that tells nothing alone, such as one of two sensors whose difference
 * counts.
 */
final class ForwardSelection {
  private static final int MAX_STEPS = 32;
  private static final int ROWS_A_STEP = 5;

  /** So many steps in a row may add no more than chance, as the next may need their columns. */
  private static final int PATIENCE = 3;

  /** A column with less than this share of its variance left is explained by the chosen ones. */
  private static final double TOLERANCE = 1e-9;

  private final List<Column> columns;
  private final double[] residuals;
  private final Workers workers;

  /** Orthonormal vectors that span a constant and the chosen columns. */
  private final List<double[]> basis = new ArrayList<>();

  /** By column, the share of its variance that the basis leaves. */
  private final double[] left;

  private ForwardSelection(Table features, double[] targets, Workers workers) {
    columns = features.columns();
    residuals = targets.clone();
    this.workers = workers;
    left =
        columns.stream()
            .mapToDouble(
                column -> ColumnScreening.isDense(column) && column instanceof NumberColumn ? 1 : 0)
            .toArray();
    extendBasis(Vectors.repeat(new double[] {1}, targets.length));
  }

  /** Returns the places of the columns that are chosen for some targets. */
  static int[] of(Table features, double[] targets, Workers workers) {
    return new ForwardSelection(features, targets, workers).run();
  }

  private int[] run() {
    int rows = residuals.length;
    int[] chosen = new int[Math.min(MAX_STEPS, rows / ROWS_A_STEP)];
    // Bonferroni's bound on the square of the largest t statistic that chance gives.
    double byChance = 2 * StrictMath.log(20.0 * columns.size());
    int kept = 0;
    for (int step = 0; step < chosen.length && step - kept < PATIENCE; step++) {
      double[] gains = gains();
      int best = Doubles.indexOf(gains, Doubles.max(gains));
      if (!(gains[best] > 0)) {
        break;
      }
      chosen[step] = best;
      extendBasis(unitVector(best));
      kept =
          gains[best] * (rows - basis.size()) > byChance * dot(residuals, residuals)
              ? step + 1
              : kept;
    }
    return Arrays.copyOf(chosen, kept);
  }

  /**
   * Takes the last of the basis out of each column, and returns the squares that each would
   * explain.
   */
  private double[] gains() {
    double[] gains = new double[columns.size()];
    workers.forEach(
        gains.length,
        j -> {
          if (left[j] > TOLERANCE) {
            double[] values = unitVector(j);
            double shared = dot(values, basis.get(basis.size() - 1));
            double along = dot(values, residuals);
            left[j] -= shared * shared;
            gains[j] = left[j] > TOLERANCE ? along * along / left[j] : 0;
          }
        });
    return gains;
  }

  /**
   * Returns a column, centred and with a length of 1, or zeros. A missing value counts as the mean.
   */
  private double[] unitVector(int column) {
    double[] values = ((NumberColumn) columns.get(column)).toArray();
    double mean = 0;
    int present = values.length - columns.get(column).missingCount();
    for (double value : values) {
      mean += Double.isNaN(value) ? 0 : value / present;
    }
    for (int row = 0; row < values.length; row++) {
      values[row] = Double.isNaN(values[row]) ? 0 : values[row] - mean;
    }
    return normalised(values);
  }

  private void extendBasis(double[] vector) {
    for (double[] earlier : basis) {
      Vectors.add(earlier, -dot(earlier, vector), vector);
    }
    basis.add(normalised(vector));
    Vectors.add(vector, -dot(vector, residuals), residuals);
  }

  private static double[] normalised(double[] vector) {
    double length = Math.sqrt(dot(vector, vector));
    Arrays.setAll(vector, i -> length > 0 && Double.isFinite(length) ? vector[i] / length : 0);
    return vector;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
