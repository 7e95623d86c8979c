package org.mondrianforest.tuning;

import java.util.List;
import org.mondrianforest.compiled.Calibration;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Vectors;

/**
 * Chooses the calibration whose leave-one-out probabilities have the least log loss.
 *
 * @param multiple how many times the usual number of rows it judges by
 * @param powers the powers to try
 */
public record CalibrationSearch(int multiple, List<Double> powers) {
  static final CalibrationSearch COARSE = new CalibrationSearch(1, List.of(1.0, 1.25, 1.5, 2.0));

  /**
   * A mix with many boosted trees is nearly calibrated already, so it takes finer steps and more
   * rows to improve.
   */
  static final CalibrationSearch FINE = new CalibrationSearch(6, List.of(1.0, 1.1, 1.25, 1.5, 2.0));

  private static final int MAX_ROWS = 2500;
  private static final int MAX_VALUES = 25_000;

  /** With fewer rows, the space overfits them too much for their errors to justify a power. */
  private static final int ROWS_TO_SHARPEN = 500;

  Calibration choose(Examples examples, double[] leftOut) {
    if (!examples.targets().areClasses()) {
      return Calibration.NONE;
    }
    int outputs = examples.targets().outputs();
    int[] rows =
        Examples.thin(
            examples.tuning(), multiple * Math.min(MAX_ROWS, Math.max(500, MAX_VALUES / outputs)));
    double[] estimates = Vectors.select(leftOut, outputs, rows);
    Targets actual = examples.targets().select(rows);
    Calibration best = Calibration.NONE;
    double least = Double.POSITIVE_INFINITY;
    for (double power : powers) {
      // However clean n rows are, they cannot show that a mistake is much rarer than one in n.
      double lowest =
          Math.min(0.25, StrictMath.pow(1.0 / (examples.rows() + 2.0) / outputs, 1 / power));
      for (int step = 0; step < 4; step++) {
        Calibration candidate =
            new Calibration(Math.min(0.25, lowest * StrictMath.pow(2.5, step)), power);
        double loss = logLoss(candidate.apply(estimates, outputs), actual);
        if (loss < least) {
          least = loss;
          best = candidate;
        }
      }
      if (examples.rows() < ROWS_TO_SHARPEN) {
        break;
      }
    }
    return best;
  }

  private static double logLoss(double[] probabilities, Targets actual) {
    double loss = 0;
    for (int row = 0; row < actual.rows(); row++) {
      int label = actual.label(row);
      double truth =
          actual.outputs() > 1
              ? probabilities[row * actual.outputs() + label]
              : label == 1 ? probabilities[row] : 1 - probabilities[row];
      loss -= actual.weight(row) * Math.log(truth);
    }
    return loss;
  }
}
