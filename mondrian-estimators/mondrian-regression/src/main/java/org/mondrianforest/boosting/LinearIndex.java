package org.mondrianforest.boosting;

import com.google.common.primitives.ImmutableDoubleArray;

/**
 * A linear function of the shared axes, which a booster's trees can cut like any other axis.
 *
 * @param coefficients one for each axis
 * @param bins sorts the function's values into bins
 */
public record LinearIndex(ImmutableDoubleArray coefficients, Bins bins) {}
