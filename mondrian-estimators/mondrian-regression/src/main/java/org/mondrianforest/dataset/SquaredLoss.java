package org.mondrianforest.dataset;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mondrianforest.data.Targets;

/** The weighted squared error of estimates, and the constants that make it least. */
public final class SquaredLoss {
  private SquaredLoss() {}

  /** Returns the weighted mean squared error of estimates, which are one row's after another. */
  public static double risk(double[] estimates, Targets targets) {
    double loss = 0;
    double weight = 0;
    for (int row = 0; row < targets.rows(); row++) {
      for (int output = 0; output < targets.outputs(); output++) {
        double error = estimates[row * targets.outputs() + output] - targets.get(row, output);
        loss += targets.weight(row) * error * error;
      }
      weight += targets.weight(row);
    }
    return loss / weight;
  }

  /** Returns the risk of each candidate's estimates. */
  public static double[] risks(double[][] candidates, Targets targets) {
    return Arrays.stream(candidates).mapToDouble(estimates -> risk(estimates, targets)).toArray();
  }

  /** Returns the weighted mean of some rows' vectors. */
  public static double[] mean(Targets targets) {
    double[] mean = new double[targets.outputs()];
    double total = IntStream.range(0, targets.rows()).mapToDouble(targets::weight).sum();
    for (int row = 0; row < targets.rows(); row++) {
      double share = targets.weight(row) / total;
      for (int output = 0; output < mean.length; output++) {
        mean[output] += share * targets.get(row, output);
      }
    }
    return mean;
  }

  /**
   * Returns the multiple of some estimates that has the least squared error.
   *
   * @param noise a part of their mean square to disregard
   */
  public static double step(double[] estimates, Targets targets, double noise) {
    double along = 0;
    double square = 0;
    for (int i = 0; i < estimates.length; i++) {
      int row = i / targets.outputs();
      along += targets.weight(row) * estimates[i] * targets.get(row, i % targets.outputs());
      square += targets.weight(row) * (estimates[i] * estimates[i] - noise / targets.outputs());
    }
    return square > 0 ? along / square : 0;
  }
}
