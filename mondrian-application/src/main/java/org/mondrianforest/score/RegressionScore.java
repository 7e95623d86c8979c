package org.mondrianforest.score;

import java.util.Locale;
import org.mondrianforest.Internal;

/** The errors of predicted numbers. */
public final class RegressionScore implements Score {
  private final long rows;
  private final double rmse;
  private final double mae;
  private final double r2;
  private final double poissonDeviance;

  /** Holds figures that were worked out before. */
  @Internal
  public RegressionScore(long rows, double rmse, double mae, double r2, double poissonDeviance) {
    this.poissonDeviance = poissonDeviance;
    this.rows = rows;
    this.rmse = rmse;
    this.mae = mae;
    this.r2 = r2;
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

  /**
   * Returns the mean Poisson deviance of a row, or NaN unless the model has an exposure and no
   * target is negative.
   */
  public double poissonDeviance() {
    return poissonDeviance;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "RMSE %.4g, MAE %.4g, R2 %.3f on %d rows", rmse, mae, r2, rows);
  }
}
