package org.mondrianforest.score;

import java.util.Locale;
import org.mondrianforest.Internal;

/** The errors of predicted classes. */
public final class ClassificationScore implements Score {

  private final long rows;
  private final double accuracy;
  private final double logLoss;
  private final double brier;
  private final double auc;
  private final double rareRecall;

  /** Holds figures that were worked out before. */
  @Internal
  public ClassificationScore(long rows, double accuracy, double logLoss, double brier) {
    this(rows, accuracy, logLoss, brier, Double.NaN, Double.NaN);
  }

  private ClassificationScore(
      long rows, double accuracy, double logLoss, double brier, double auc, double rareRecall) {
    this.auc = auc;
    this.rareRecall = rareRecall;
    this.rows = rows;
    this.accuracy = accuracy;
    this.logLoss = logLoss;
    this.brier = brier;
  }

  @Override
  public long rows() {
    return rows;
  }

  /** Returns the share of rows whose label was predicted. */
  public double accuracy() {
    return accuracy;
  }

  /** Returns the mean of −ln p for the true class, where p is at least 1e-15. */
  public double logLoss() {
    return logLoss;
  }

  /** Returns the mean squared error of the probabilities, summed over the classes: from 0 to 2. */
  public double brier() {
    return brier;
  }

  /**
   * Returns the area under the ROC curve. It is NaN unless there are two classes, both with rows,
   * and for a stream's running score.
   */
  public double auc() {
    return auc;
  }

  /** Returns the share of the rarer of two classes that was found, or NaN. */
  @Internal
  public double rareRecall() {
    return rareRecall;
  }

  /** Returns this score with the figures that only two classes have. */
  @Internal
  public ClassificationScore ofTwoClasses(double area, double recall) {
    return new ClassificationScore(rows, accuracy, logLoss, brier, area, recall);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "accuracy %.4f, log loss %.4f, Brier %.4f on %d rows",
        accuracy,
        logLoss,
        brier,
        rows);
  }
}
