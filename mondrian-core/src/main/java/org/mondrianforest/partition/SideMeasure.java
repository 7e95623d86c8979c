package org.mondrianforest.partition;

import java.util.function.DoubleUnaryOperator;

/**
 * A finite measure ν with no atoms on one side of a box, as in the remark after Proposition 2. A
 * side is cut at a rate equal to its mass, at a place drawn in proportion to the measure.
 */
public interface SideMeasure {
  /** Length, which gives the ordinary Mondrian process. */
  static SideMeasure lebesgue() {
    return of(x -> x, mass -> mass);
  }

  /**
   * Returns the measure of a distribution function.
   *
   * @param cumulative continuous and nondecreasing; ν([a,b]) is its rise from a to b
   * @param inverse its inverse
   */
  static SideMeasure of(DoubleUnaryOperator cumulative, DoubleUnaryOperator inverse) {
    return new SideMeasure() {
      @Override
      public double mass(double lower, double upper) {
        return cumulative.applyAsDouble(upper) - cumulative.applyAsDouble(lower);
      }

      @Override
      public double quantile(double lower, double upper, double fraction) {
        return inverse.applyAsDouble(
            cumulative.applyAsDouble(lower) + fraction * mass(lower, upper));
      }
    };
  }

  /** Returns ν([lower, upper]). */
  double mass(double lower, double upper);

  /** Returns the point of [lower, upper] that has this fraction of the interval's mass below it. */
  double quantile(double lower, double upper, double fraction);
}
