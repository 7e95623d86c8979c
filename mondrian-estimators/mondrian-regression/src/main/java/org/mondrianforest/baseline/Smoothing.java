package org.mondrianforest.baseline;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * How a trend is fitted.
 *
 * @param halfLife the distance in time at which a row counts half
 * @param multiplicative whether the level grows by a share of itself, or by an amount
 * @param carried the share of the last slope that is carried forward
 */
public record Smoothing(double halfLife, boolean multiplicative, double carried) {
  public Smoothing {
    checkArgument(
        halfLife > 0 && Double.isFinite(halfLife) && carried >= 0 && carried <= 1,
        "the smoothing is out of range");
  }
}
