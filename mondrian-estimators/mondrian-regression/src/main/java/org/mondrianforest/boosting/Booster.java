package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.util.List;

/**
 * The shape of one booster, which is chosen at training.
 *
 * @param indices its linear indices, which are numbered as axes after the shared ones
 * @param trees its splits
 */
public record Booster(List<LinearIndex> indices, TreeSplits trees) {
  /** The most linear indices that a booster has. */
  public static final int MAX_INDICES = 8;

  /** Checks that it reads only these axes, and its own indices. */
  void checkReads(int axes) {
    checkArgument(indices.size() <= Booster.MAX_INDICES, "a booster has too many indices");
    int[] splits = Ints.concat(trees.splits().toArray(), new int[1]);
    checkArgument(
        Ints.min(splits) >= 0 && Ints.max(splits) / Bins.MAX < axes + indices.size(),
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
  void addScores(ImmutableDoubleArray values, BinnedColumn[] columns, double[] scores) {
    int outputs = values.length() / valueCount();
    for (int i = 0; i < scores.length; i++) {
      scores[i] += values.get(i % outputs);
    }
    BatchRouter router = new BatchRouter(columns);
    double[] byLeaf = new double[BatchRouter.MAX_LEAVES * outputs];
    for (int tree = 0; tree < trees.trees(); tree++) {
      int at = (1 + tree * trees.leaves()) * outputs;
      for (int i = 0; i < trees.leaves() * outputs; i++) {
        byLeaf[i] = values.get(at + i);
      }
      addByLeaf(router.route(trees, tree), byLeaf, outputs, scores);
    }
  }

  /** Adds its leaf's values to each row's. */
  static void addByLeaf(byte[] leaves, double[] byLeaf, int outputs, double[] scores) {
    if (outputs == 1) {
      int mask = byLeaf.length - 1;
      for (int row = 0; row < scores.length; row++) {
        scores[row] += byLeaf[leaves[row] & mask];
      }
      return;
    }
    for (int row = 0, at = 0; at < scores.length; row++, at += outputs) {
      int leaf = Byte.toUnsignedInt(leaves[row]) * outputs;
      for (int output = 0; output < outputs; output++) {
        scores[at + output] += byLeaf[leaf + output];
      }
    }
  }
}
