package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mondrianforest.tree.Splits;
import org.mondrianforest.tree.Tree;

/**
 * A tree whose leaves are single entries of some totals, as plain arrays. Splits are in preorder.
 *
 * @param axes each split's axis
 * @param thresholds each split's threshold
 * @param leftLeaves how many leaves are on each split's left
 * @param entries each leaf's entry in the totals, from left to right
 */
public record FlatTree(int[] axes, int[] thresholds, int[] leftLeaves, int[] entries) {
  /** Flattens a tree, each of whose leaves is one point. */
  public static FlatTree of(Tree tree) {
    int count = tree.splitCount();
    int[] below = new int[count];
    int[] left = new int[count];
    for (int split = count - 1; split >= 0; split--) {
      left[split] = tree.child(split, 0) < 0 ? 1 : below[tree.child(split, 0)];
      below[split] = left[split] + (tree.child(split, 1) < 0 ? 1 : below[tree.child(split, 1)]);
    }
    return new FlatTree(
        IntStream.range(0, count).map(tree::axis).toArray(),
        IntStream.range(0, count).map(tree::threshold).toArray(),
        left,
        IntStream.rangeClosed(0, count).map(tree::point).toArray());
  }

  /** Returns the tree, after checking that the arrays describe one with these axes and entries. */
  public Tree toTree(int axisCount, int entryCount) {
    int count = axes.length;
    checkArgument(
        Arrays.stream(entries).allMatch(entry -> entry >= 0 && entry < entryCount),
        "a leaf is out of range");
    int[] splits = new int[count * Splits.WIDTH];
    int[] firsts = new int[count + 1];
    int[] sizes = new int[count + 1];
    sizes[0] = count + 1;
    for (int split = 0; split < count; split++) {
      int left = leftLeaves[split];
      checkArgument(
          axes[split] >= 0 && axes[split] < axisCount && left >= 1 && left < sizes[split],
          "a split is out of range");
      splits[split * Splits.WIDTH + Splits.AXIS] = axes[split];
      splits[split * Splits.WIDTH + Splits.THRESHOLD] = thresholds[split];
      for (int side = 0; side < 2; side++) {
        int child = side == 0 ? split + 1 : split + left;
        int first = firsts[split] + side * left;
        int size = side == 0 ? left : sizes[split] - left;
        splits[split * Splits.WIDTH + Splits.CHILDREN + side] = size == 1 ? ~first : child;
        if (size > 1) {
          firsts[child] = first;
          sizes[child] = size;
        }
      }
    }
    return new Tree(splits, null, entries, null);
  }
}
