package org.mondrianforest.dataset;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import org.mondrianforest.ensemble.Ensemble;

/**
 * Honest predictions of training rows: the recipe was not tuned on them, and each was left out of
 * the trees that predicted it.
 *
 * @param rows their places in the table that was given; none for a small table
 * @param estimates one row's outputs after another
 */
public record HeldOut(ImmutableIntArray rows, ImmutableDoubleArray estimates) {
  /** Labels estimates of some of the examples, which are in the examples' scale. */
  public static HeldOut of(Examples examples, int[] rows, double[] estimates) {
    return new HeldOut(
        ImmutableIntArray.copyOf(Arrays.stream(rows).map(examples::original)),
        ImmutableDoubleArray.copyOf(
            Arrays.stream(estimates).map(value -> Ensemble.rescale(value, examples.scale()))));
  }
}
