package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import org.mondrianforest.space.Axis;

/**
 * One input of boosted trees.
 *
 * @param axis reads a number from 0 to 1 off a column; its measure is not used
 * @param bins sorts that number into bins
 * @param direction 1 if the score must never fall along it, -1 if it must never rise, or else 0
 */
public record BinnedAxis(Axis axis, Bins bins, int direction) {
  public BinnedAxis {
    checkArgument(direction >= -1 && direction <= 1, "a direction is out of range");
  }
}
