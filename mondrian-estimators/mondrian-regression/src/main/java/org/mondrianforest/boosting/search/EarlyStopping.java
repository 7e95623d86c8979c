package org.mondrianforest.boosting.search;

import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;

/**
 * Follows the boosters' pooled out-of-fold error, a few rounds at a time, and decides how many
 * rounds to keep.
 */
final class EarlyStopping {
  /** The rounds between one look at the error and the next. */
  static final int STEP = 5;

  /**
   * The mean of five boosters overfits later than each does, so it keeps more rounds by this
   * factor.
   */
  private static final double OVERSHOOT = 1.3;

  private final int[] validationRows;
  private final Targets actual;
  private final BoostingSchedule schedule;
  private double[] estimates;
  private double[] keptEstimates;
  private double bestRisk;
  private int rounds;
  private int bestRounds;
  private int keptRounds;

  EarlyStopping(Targets targets, int[] validationRows, BoostingSchedule schedule) {
    this.validationRows = validationRows;
    this.schedule = schedule;
    actual = targets.select(validationRows);
    estimates = new double[targets.rows() * targets.outputs()];
    keptEstimates = new double[estimates.length];
  }

  /** Returns the array that is to get every row's estimates after the present step. */
  double[] estimates() {
    return estimates;
  }

  /** Takes note of those estimates, and tells whether to take another step. */
  boolean endStep() {
    rounds += STEP;
    double risk =
        SquaredLoss.risk(Vectors.select(estimates, actual.outputs(), validationRows), actual);
    if (risk < bestRisk * (1 - schedule.minGain()) || rounds == STEP) {
      bestRisk = risk;
      bestRounds = rounds;
    }
    if (rounds <= OVERSHOOT * bestRounds) {
      double[] spare = keptEstimates;
      keptEstimates = estimates;
      estimates = spare;
      keptRounds = rounds;
    }
    return rounds < bestRounds + schedule.patience();
  }

  int steps() {
    return rounds / STEP;
  }

  int keptRounds() {
    return keptRounds;
  }

  double[] keptEstimates() {
    return keptEstimates;
  }
}
