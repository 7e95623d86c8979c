package org.mondrianforest.conformal;

/**
 * The one special function that is needed. A library for it would bring three jars or more to every
 * service.
 */
final class NormalQuantile {
  private static final double MAX = 8;

  private NormalQuantile() {}

  /** Returns the z for which a standard normal variable lies within ±z with a given probability. */
  static double halfWidth(double level) {
    double low = 0;
    double high = MAX;
    for (int halving = 0; halving < 60; halving++) {
      double middle = (low + high) / 2;
      if (probabilityWithin(middle) < level) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** That probability is 2φ(z)·(z + z³/3 + z⁵/(3·5) + …), whose terms are all positive. */
  private static double probabilityWithin(double z) {
    double sum = 0;
    double term = z;
    for (int odd = 3; sum + term > sum; odd += 2) {
      sum += term;
      term *= z * z / odd;
    }
    return Math.sqrt(2 / Math.PI) * StrictMath.exp(-z * z / 2) * sum;
  }
}
