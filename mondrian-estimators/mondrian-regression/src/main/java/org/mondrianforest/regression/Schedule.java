package org.mondrianforest.regression;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * The paper's lifetime and number of trees for n rows in d dimensions, where the regression
 * function is s-Hölder with constant L. The paper fixes them up to constant factors, which are 1
 * here.
 */
public final class Schedule {
  private final double smoothness;
  private final double holderConstant;
  private final boolean wholeCube;

  private Schedule(double smoothness, double holderConstant, boolean wholeCube) {
    checkArgument(
        smoothness > 0 && smoothness <= 2,
        "the smoothness must be above 0 and at most 2, not %s",
        smoothness);
    checkArgument(
        holderConstant > 0 && Double.isFinite(holderConstant),
        "the Hölder constant must be positive and finite, not %s",
        holderConstant);
    this.smoothness = smoothness;
    this.holderConstant = holderConstant;
    this.wholeCube = wholeCube;
  }

  /** Returns Theorem 2's schedule for s ≤ 1, and Theorem 3's for the interior for 1 &lt; s ≤ 2. */
  public static Schedule forSmoothness(double smoothness) {
    return new Schedule(smoothness, 1, false);
  }

  /** Returns Corollary 2's schedule, for a class probability that is Lipschitz: that of s = 1. */
  public static Schedule forLipschitzClasses() {
    return forSmoothness(1);
  }

  /** Returns Corollary 3's schedule, for one whose gradient is Lipschitz: that of s = 2. */
  public static Schedule forSmoothClasses() {
    return forSmoothness(2);
  }

  /** Returns this schedule with another L than 1. */
  public Schedule withHolderConstant(double constant) {
    return new Schedule(smoothness, constant, wholeCube);
  }

  /** Returns Theorem 3's schedule for the whole cube's risk, which differs for s &gt; 3/2. */
  public Schedule onWholeCube() {
    return new Schedule(smoothness, holderConstant, true);
  }

  /** Returns s. */
  public double smoothness() {
    return smoothness;
  }

  /** Returns L. */
  public double holderConstant() {
    return holderConstant;
  }

  /** Tells whether the risk includes the boundary. */
  public boolean isOnWholeCube() {
    return wholeCube;
  }

  /** Returns λ = (L²n)<sup>1/(d+2s)</sup>, with 3 for 2s where the boundary dominates. */
  public double lifetime(long rows, int dimensions) {
    checkArgument(
        rows > 0 && dimensions > 0, "a schedule needs at least one row and one dimension");
    double power = 1 / (dimensions + (boundaryDominates() ? 3 : 2 * smoothness));
    return StrictMath.pow(holderConstant, 2 * power) * StrictMath.pow((double) rows, power);
  }

  /**
   * Returns the fewest trees that reach the rate: 1 for s ≤ 1, and λ<sup>2(s−1)</sup> above; or,
   * where the boundary dominates, λ².
   */
  public long trees(long rows, int dimensions) {
    double power = boundaryDominates() ? 2 : 2 * Math.max(0, smoothness - 1);
    // The factor keeps rounding from carrying a whole number up to the next.
    return (long)
        Math.max(1, Math.ceil(StrictMath.pow(lifetime(rows, dimensions), power) * (1 - 1e-12)));
  }

  /** Returns r, where the risk falls as n<sup>−r</sup>. */
  public double rate(int dimensions) {
    double twice = boundaryDominates() ? 3 : 2 * smoothness;
    return twice / (dimensions + twice);
  }

  private boolean boundaryDominates() {
    return wholeCube && smoothness > 1.5;
  }
}
