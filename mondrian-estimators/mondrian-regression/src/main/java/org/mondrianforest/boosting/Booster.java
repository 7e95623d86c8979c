package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;

/**
 * The shape of one booster, which is chosen at training.
 *
 * @param indices its linear indices, which are numbered as axes after the trend's own
 * @param trees its splits
 */
public record Booster(List<LinearIndex> indices, TreeSplits trees) {
  /** Up to this many rows go through the trees one by one. */
  private static final int FEW_ROWS = 24;

  /** Checks that it reads only these axes, and its own indices. */
  void checkReads(int axes) {
    checkArgument(indices.size() <= RidgeIndices.MAX_OUTPUTS, "a booster has too many indices");
    checkArgument(
        trees.splits().stream()
            .allMatch(split -> split >= 0 && split / Bins.MAX < axes + indices.size()),
        "a split is out of range");
    for (LinearIndex index : indices) {
      checkArgument(
          index.coefficients().length() == axes
              && index.coefficients().stream().allMatch(Double::isFinite),
          "an index does not fit the axes");
    }
  }

  /** Returns how many values it has for each output: a starting score, and one for each leaf. */
  public int valueCount() {
    return 1 + trees.splits().length();
  }

  /** Adds its scores of some binned rows to {@code scores}, one row's outputs after another. */
  void addScores(ImmutableDoubleArray values, byte[] bins, double[] scores) {
    int outputs = values.length() / valueCount();
    for (int i = 0; i < scores.length; i++) {
      scores[i] += values.get(i % outputs);
    }
    int[] leaves = new int[scores.length / outputs];
    for (int tree = 0; tree < trees.trees(); tree++) {
      if (leaves.length > FEW_ROWS) {
        trees.route(tree, bins, leaves);
      } else {
        for (int row = 0; row < leaves.length; row++) {
          leaves[row] = trees.leafOf(tree, bins, leaves.length, row);
        }
      }
      int at = (1 + tree * trees.leaves()) * outputs;
      for (int output = 0; output < outputs; output++) {
        for (int row = 0; row < leaves.length; row++) {
          scores[row * outputs + output] += values.get(at + leaves[row] * outputs + output);
        }
      }
    }
  }
}
