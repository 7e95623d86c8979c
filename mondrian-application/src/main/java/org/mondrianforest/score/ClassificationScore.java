package org.mondrianforest.score;

import java.util.Locale;
import org.mondrianforest.Internal;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.Column;

/** The errors of predicted classes. */
public final class ClassificationScore implements Score {
  private static final double LEAST_PROBABILITY = 1e-15;

  private final long rows;
  private final double accuracy;
  private final double logLoss;
  private final double brier;

  /** Holds figures that were worked out before. */
  @Internal
  public ClassificationScore(long rows, double accuracy, double logLoss, double brier) {
    this.rows = rows;
    this.accuracy = accuracy;
    this.logLoss = logLoss;
    this.brier = brier;
  }

  /** Scores the answers for some rows. A label that is not a class has a probability of 0. */
  @Internal
  public static ClassificationScore of(Column actual, double[] weights, Classifications answers) {
    double weight = 0;
    double right = 0;
    double logLoss = 0;
    double brier = 0;
    for (int row = 0; row < weights.length; row++) {
      int label = answers.classes().indexOf(actual.text(row));
      double[] probabilities = answers.probabilities(row);
      double truth = label < 0 ? 0 : probabilities[label];
      double squares = (1 - truth) * (1 - truth);
      for (int other = 0; other < probabilities.length; other++) {
        squares += other == label ? 0 : probabilities[other] * probabilities[other];
      }
      weight += weights[row];
      right += label == answers.classes().indexOf(answers.label(row)) ? weights[row] : 0;
      logLoss -= weights[row] * Math.log(Math.max(LEAST_PROBABILITY, truth));
      brier += weights[row] * squares;
    }
    return new ClassificationScore(
        weights.length, right / weight, logLoss / weight, brier / weight);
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
