package org.mondrianforest.score;

import java.util.Arrays;
import java.util.Locale;
import org.mondrianforest.Internal;
import org.mondrianforest.data.Targets;

/** The errors of predicted numbers. */
public final class RegressionScore implements Score {
  private final long rows;
  private final double rmse;
  private final double mae;
  private final double r2;

  /** Holds figures that were worked out before. */
  @Internal
  public RegressionScore(long rows, double rmse, double mae, double r2) {
    this.rows = rows;
    this.rmse = rmse;
    this.mae = mae;
    this.r2 = r2;
  }

  /** Scores one estimate for each of some rows. */
  @Internal
  public static RegressionScore of(Targets actual, double[] estimates) {
    // A power of two keeps the squares within the range of a double, and changes no digit.
    double largest =
        Math.max(actual.magnitude(), Arrays.stream(estimates).map(Math::abs).max().orElse(0));
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    double weight = 0;
    double mean = 0;
    double spread = 0;
    double squares = 0;
    double absolutes = 0;
    for (int row = 0; row < actual.rows(); row++) {
      double y = actual.get(row, 0) / unit;
      double error = estimates[row] / unit - y;
      double w = actual.weight(row);
      weight += w;
      double gap = y - mean;
      mean += gap * (w / weight);
      spread += w * gap * (y - mean);
      squares += w * error * error;
      absolutes += w * Math.abs(error);
    }
    double r2 = spread > 0 ? 1 - squares / spread : Double.NaN;
    return new RegressionScore(
        actual.rows(), Math.sqrt(squares / weight) * unit, absolutes / weight * unit, r2);
  }

  @Override
  public long rows() {
    return rows;
  }

  /** Returns the root of the mean squared error. */
  public double rmse() {
    return rmse;
  }

  /** Returns the mean absolute error. */
  public double mae() {
    return mae;
  }

  /** Returns the share of the target's variance that is explained, or NaN if it has none. */
  public double r2() {
    return r2;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "RMSE %.4g, MAE %.4g, R2 %.3f on %d rows", rmse, mae, r2, rows);
  }
}
