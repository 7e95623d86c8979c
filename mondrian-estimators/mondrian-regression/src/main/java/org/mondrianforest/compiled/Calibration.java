package org.mondrianforest.compiled;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * Turns estimates of class indicators into probabilities. Each is raised to a floor and then to a
 * power, and all are scaled to sum to 1. That never changes which is largest.
 *
 * @param floor the least estimate of any class
 * @param power above 1, it undoes the blur that averaging over neighbours leaves
 */
// Frozen: saved models depend on these results.
public record Calibration(double floor, double power) {
  /** The paper's plug-in: the estimates as they are. */
  public static final Calibration NONE = new Calibration(0, 1);

  public Calibration {
    checkArgument(
        floor >= 0 && floor <= 0.25 && power >= 1 && power <= 4, "the calibration is out of range");
  }

  /** Calibrates one row's estimates after another. A single output is the second of two classes. */
  public double[] apply(double[] estimates, int outputs) {
    if (equals(NONE)) {
      return estimates;
    }
    double[] probabilities = new double[estimates.length];
    double least = Math.pow(floor, power);
    for (int at = 0; at < estimates.length; at += outputs) {
      double total = outputs == 1 ? raise(1 - estimates[at], least) : 0;
      for (int i = at; i < at + outputs; i++) {
        probabilities[i] = raise(estimates[i], least);
        total += probabilities[i];
      }
      for (int i = at; i < at + outputs; i++) {
        probabilities[i] = Math.min(Math.nextDown(1.0), probabilities[i] / total);
      }
    }
    return probabilities;
  }

  private double raise(double estimate, double least) {
    return estimate <= floor ? least : power == 1 ? estimate : Math.pow(estimate, power);
  }
}
