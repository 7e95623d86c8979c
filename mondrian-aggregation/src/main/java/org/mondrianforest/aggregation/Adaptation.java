package org.mondrianforest.aggregation;

import static com.google.common.base.Preconditions.checkArgument;

import org.mondrianforest.Internal;

/** What STAR chose among forests of several lifetimes, and why. */
public final class Adaptation {
  private final double[] lifetimes;
  private final Star star;
  private final int validationRows;

  /** Holds an aggregation of the forests of these lifetimes. */
  @Internal
  public Adaptation(double[] lifetimes, Star star, int validationRows) {
    checkArgument(lifetimes.length == star.risks().length, "each lifetime needs a risk");
    this.lifetimes = lifetimes.clone();
    this.star = star;
    this.validationRows = validationRows;
  }

  /** Returns the candidates' lifetimes, in increasing order. */
  public double[] lifetimes() {
    return lifetimes.clone();
  }

  /** Returns the candidates' risks, and their mixture. */
  public Star star() {
    return star;
  }

  /** Returns the lifetime of least risk. */
  public double bestLifetime() {
    return lifetimes[star.best()];
  }

  /** Returns the lifetime that is mixed in, with {@link Star#weight}. */
  public double partnerLifetime() {
    return lifetimes[star.partner()];
  }

  /** Returns |I<sub>ε</sub>|. Where it is 0 the risks are NaN, and the estimate is 0 everywhere. */
  public int validationRows() {
    return validationRows;
  }
}
