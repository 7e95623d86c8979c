package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;

/**
 * The leaf values that some rows give to boosted trees.
 *
 * @param byBooster the starting scores, and then each leaf's outputs, tree after tree
 * @param outputs the length of each estimate
 * @param classes whether the scores are logarithms of odds
 */
// Frozen: model files of version 2 depend on these results.
public record BoostedValues(List<ImmutableDoubleArray> byBooster, int outputs, boolean classes) {
  /** Checks that the values are finite. */
  public BoostedValues {
    checkArgument(
        outputs >= 1
            && byBooster.stream()
                .flatMapToDouble(ImmutableDoubleArray::stream)
                .allMatch(Double::isFinite),
        "a leaf value of the boosted trees is not finite");
  }

  /** Returns these values in single precision, which takes half the room in a file. */
  public BoostedValues rounded() {
    List<ImmutableDoubleArray> rounded =
        byBooster.stream()
            .map(values -> ImmutableDoubleArray.copyOf(values.stream().map(value -> (float) value)))
            .toList();
    return new BoostedValues(rounded, outputs, classes);
  }

  /** Turns some rows' scores into estimates, in place. For classes those are probabilities. */
  void link(double[] scores) {
    for (int at = 0; classes && at < scores.length; at += outputs) {
      // A single output is the second of two classes, and the first has a score of 0.
      double largest = outputs == 1 ? 0 : scores[at];
      for (int i = at; i < at + outputs; i++) {
        largest = Math.max(largest, scores[i]);
      }
      double total = outputs == 1 ? StrictMath.exp(-largest) : 0;
      for (int i = at; i < at + outputs; i++) {
        scores[i] = StrictMath.exp(scores[i] - largest);
        total += scores[i];
      }
      for (int i = at; i < at + outputs; i++) {
        scores[i] /= total;
      }
    }
  }
}
