package org.mondrianforest.partition;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * Corollary 1: bounds on D<sub>λ</sub>(x), the Euclidean diameter of a point's cell. They hold at
 * every point of a box in d dimensions, under the ordinary process.
 */
public final class CellDiameter {
  private CellDiameter() {}

  /** Returns d (1 + λδ/√d) exp(−λδ/√d), which is at least P(D ≥ δ). */
  public static double tailBound(int dimensions, double lifetime, double delta) {
    check(dimensions, lifetime);
    checkArgument(
        delta >= 0 && Double.isFinite(delta), "δ must be finite and at least 0, not %s", delta);
    double scaled = lifetime * delta / Math.sqrt(dimensions);
    return dimensions * (1 + scaled) * Math.exp(-scaled);
  }

  /**
   * Returns 6d/λ², which is at least E[D²], and is reached far from the boundary. The paper has
   * 4d/λ², but a side is a sum of two exponentials, whose second moment is 6/λ².
   */
  public static double secondMomentBound(int dimensions, double lifetime) {
    check(dimensions, lifetime);
    return 6.0 * dimensions / (lifetime * lifetime);
  }

  private static void check(int dimensions, double lifetime) {
    checkArgument(dimensions > 0, "dimensions must be at least 1, not %s", dimensions);
    MondrianProcess.checkLifetime(lifetime);
  }
}
