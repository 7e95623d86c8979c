package org.mondrianforest.online;

/** How much a row still counts at each of several half-lives, by its age in rows. */
final class Decay {
  private static final double[] HALF_LIVES = {2, 16, 128, 2048, Double.POSITIVE_INFINITY};
  static final int SPEEDS = HALF_LIVES.length;

  private static final int BITS = 8;
  private static final int OLDEST = (1 << (2 * BITS)) - 1;
  private static final double[] FINE = table(1);
  private static final double[] COARSE = table(1 << BITS);

  private Decay() {}

  /** Tiny factors become 0, as arithmetic near the underflow is slow. */
  private static double[] table(int step) {
    double[] factors = new double[SPEEDS << BITS];
    for (int i = 0; i < factors.length; i++) {
      int age = i / SPEEDS * step;
      double factor = StrictMath.pow(0.5, age / HALF_LIVES[i % SPEEDS]);
      factors[i] = factor < 1e-12 ? 0 : factor;
    }
    return factors;
  }

  static double halfLife(int speed) {
    return HALF_LIVES[speed];
  }

  static double factor(int age, int speed) {
    int capped = Math.min(age, OLDEST);
    return COARSE[(capped >> BITS) * SPEEDS + speed]
        * FINE[(capped & ((1 << BITS) - 1)) * SPEEDS + speed];
  }
}
