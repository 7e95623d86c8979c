package org.mondrianforest.conformal;

/**
 * Where the intervals of some rows end, relative to their estimates.
 *
 * @param below for each row, a number that is at most 0
 * @param above for each row, a number that is at least 0
 */
public record Offsets(double[] below, double[] above) {
  /** Returns multiples of each row's size of error. */
  static Offsets of(double[] sizes, double lower, double upper) {
    Offsets offsets = new Offsets(new double[sizes.length], new double[sizes.length]);
    for (int row = 0; row < sizes.length; row++) {
      offsets.below[row] = lower * sizes[row];
      offsets.above[row] = upper * sizes[row];
    }
    return offsets;
  }

  /** Returns the lower end of a row's interval, given its estimate. */
  public double lower(int row, double estimate) {
    return Math.max(-Double.MAX_VALUE, estimate + below[row]);
  }

  /** Returns the upper end. */
  public double upper(int row, double estimate) {
    return Math.min(Double.MAX_VALUE, estimate + above[row]);
  }

  /** Cuts the intervals short at 0, in place, where no target lies beyond 0. */
  void stopAtZero(double[] estimates, double leastTarget, double greatestTarget) {
    for (int row = 0; row < estimates.length; row++) {
      if (leastTarget >= 0 && estimates[row] >= 0) {
        below[row] = Math.max(below[row], -estimates[row]);
      } else if (greatestTarget <= 0 && estimates[row] <= 0) {
        above[row] = Math.min(above[row], -estimates[row]);
      }
    }
  }
}
