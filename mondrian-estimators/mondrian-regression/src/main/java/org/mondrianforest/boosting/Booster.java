package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.util.Arrays;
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

  /** The trees whose values are added in one pass over the rows. They are still added in order. */
  private static final int TOGETHER = 4;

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
    for (int output = 0; output < outputs; output++) {
      for (int at = output; at < scores.length; at += outputs) {
        scores[at] += values.get(output);
      }
    }
    BatchRouter router = new BatchRouter(columns);
    byte[][] leaves = new byte[TOGETHER][];
    Arrays.setAll(leaves, i -> router.newLeaves());
    double[] byLeaf = new double[TOGETHER * BatchRouter.MAX_LEAVES * outputs];
    for (int first = 0; first < trees.trees(); first += TOGETHER) {
      for (int i = 0; i < TOGETHER; i++) {
        int to = i * BatchRouter.MAX_LEAVES * outputs;
        if (first + i < trees.trees()) {
          router.route(trees, first + i, leaves[i]);
          int from = (1 + (first + i) * trees.leaves()) * outputs;
          for (int j = 0; j < trees.leaves() * outputs; j++) {
            byLeaf[to + j] = values.get(from + j);
          }
        } else {
          Arrays.fill(byLeaf, to, byLeaf.length, 0);
        }
      }
      if (outputs == 1) {
        addNumbers(leaves, byLeaf, scores);
      } else {
        addVectors(leaves, byLeaf, outputs, scores);
      }
    }
  }

  private static void addNumbers(byte[][] leaves, double[] byLeaf, double[] scores) {
    byte[] first = leaves[0];
    byte[] second = leaves[1];
    byte[] third = leaves[2];
    byte[] fourth = leaves[3];
    int mask = byLeaf.length - 1;
    for (int row = 0; row < scores.length; row++) {
      scores[row] =
          scores[row]
              + byLeaf[slot(0, first[row]) & mask]
              + byLeaf[slot(1, second[row]) & mask]
              + byLeaf[slot(2, third[row]) & mask]
              + byLeaf[slot(3, fourth[row]) & mask];
    }
  }

  private static void addVectors(byte[][] leaves, double[] byLeaf, int outputs, double[] scores) {
    for (int row = 0, at = 0; at < scores.length; row++, at += outputs) {
      int first = slot(0, leaves[0][row]) * outputs;
      int second = slot(1, leaves[1][row]) * outputs;
      int third = slot(2, leaves[2][row]) * outputs;
      int fourth = slot(3, leaves[3][row]) * outputs;
      for (int i = 0; i < outputs; i++) {
        scores[at + i] =
            scores[at + i]
                + byLeaf[first + i]
                + byLeaf[second + i]
                + byLeaf[third + i]
                + byLeaf[fourth + i];
      }
    }
  }

  private static int slot(int tree, byte leaf) {
    return tree * BatchRouter.MAX_LEAVES + Byte.toUnsignedInt(leaf);
  }
}
