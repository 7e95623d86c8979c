package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;

/**
 * The leaf values that some rows give to boosted trees.
 *
 * @param byBooster the starting scores, and then each leaf's outputs, tree after tree
 * @param outputs the length of each estimate
 * @param loss what they minimise, which says how scores become estimates
 */
// Frozen: saved models depend on these results.
public record BoostedValues(List<ImmutableDoubleArray> byBooster, int outputs, Loss loss) {
  /** Checks the number of outputs. */
  public BoostedValues {
    checkArgument(outputs >= 1, "boosted trees need an output");
  }

  /** Returns these values in single precision, which takes half the room in a file. */
  public BoostedValues rounded() {
    List<ImmutableDoubleArray> rounded =
        byBooster.stream()
            .map(values -> ImmutableDoubleArray.copyOf(values.stream().map(value -> (float) value)))
            .toList();
    return new BoostedValues(rounded, outputs, loss);
  }
}
