package org.mondrianforest.baseline;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * How a trend is fitted.
 *
 * @param halfLife the distance in time at which a row counts half
 * @param multiplicative whether the level grows by a share of itself, or by an amount
 * @param carried the share of the last slope that is carried forward
 * @param levelError how far such lines, at training, missed the mean of the next fifth of the
 *     times. It is a share of that mean if they are multiplicative
 */
public record Smoothing(
    double halfLife, boolean multiplicative, double carried, double levelError) {
  public Smoothing {
    checkArgument(
        halfLife > 0
            && Double.isFinite(halfLife)
            && carried >= 0
            && carried <= 1
            && levelError >= 0
            && Double.isFinite(levelError),
        "the smoothing is out of range");
  }

  public Smoothing withLevelError(double error) {
    return new Smoothing(halfLife, multiplicative, carried, error);
  }
}
