package org.mondrianforest.boosting;

import org.mondrianforest.space.Axis;

/**
 * One input of boosted trees.
 *
 * @param axis reads a number from 0 to 1 off a column; its measure is not used
 * @param bins sorts that number into bins
 */
public record BinnedAxis(Axis axis, Bins bins) {}
