package org.mondrianforest.rows;

import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;

/** Adds up a score, one row at a time. */
public final class ScoreAccumulator {
  private static final double LEAST_PROBABILITY = 1e-15;

  private final boolean classes;
  private long rows;
  private double weight;
  private double squares;

  // For classes.
  private double right;
  private double logLoss;

  /** For numbers: the unit of all sums, a power of two, so no square overflows or vanishes. */
  private double unit = Double.MIN_NORMAL;

  private double absolutes;
  private double mean;
  private double spread;

  /** The weighted sum of the Poisson deviances, or NaN where it is not wanted. */
  private double deviance = Double.NaN;

  /** Creates an empty accumulator, for classes or for numbers. */
  public ScoreAccumulator(boolean classes) {
    this.classes = classes;
  }

  /** Returns an empty accumulator for numbers that also adds up their Poisson deviance. */
  public static ScoreAccumulator ofCounts() {
    ScoreAccumulator accumulator = new ScoreAccumulator(false);
    accumulator.deviance = 0;
    return accumulator;
  }

  /** Adds a predicted number. */
  public void addNumber(double actual, double estimate, double rowWeight) {
    double largest = Math.max(Math.abs(actual), Math.abs(estimate));
    if (largest / 2 > unit) {
      double larger = Math.scalb(1.0, Math.getExponent(largest));
      double ratio = unit / larger;
      unit = larger;
      mean *= ratio;
      absolutes *= ratio;
      squares *= ratio * ratio;
      spread *= ratio * ratio;
    }
    double y = actual / unit;
    double error = estimate / unit - y;
    double gap = y - mean;
    rows++;
    weight += rowWeight;
    mean += gap * (rowWeight / weight);
    spread += rowWeight * gap * (y - mean);
    squares += rowWeight * error * error;
    absolutes += rowWeight * Math.abs(error);
    if (!Double.isNaN(deviance)) {
      deviance +=
          2
              * rowWeight
              * ((actual == 0 ? 0 : actual * Math.log(actual / estimate)) - actual + estimate);
    }
  }

  /** Adds a predicted class. An actual class of -1 is one that the model does not know. */
  public void addClass(int actual, int predicted, double[] probabilities, double rowWeight) {
    double truth = actual < 0 ? 0 : probabilities[actual];
    double error = (1 - truth) * (1 - truth);
    for (int other = 0; other < probabilities.length; other++) {
      error += other == actual ? 0 : probabilities[other] * probabilities[other];
    }
    rows++;
    weight += rowWeight;
    right += actual == predicted && actual >= 0 ? rowWeight : 0;
    logLoss -= rowWeight * Math.log(Math.max(LEAST_PROBABILITY, truth));
    squares += rowWeight * error;
  }

  /** Returns the score so far, whose figures are NaN before the first row. */
  public Score score() {
    if (classes) {
      return new ClassificationScore(rows, right / weight, logLoss / weight, squares / weight);
    }
    double r2 = spread > 0 ? 1 - squares / spread : Double.NaN;
    return new RegressionScore(
        rows, Math.sqrt(squares / weight) * unit, absolutes / weight * unit, r2, deviance / weight);
  }
}
