package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import org.mondrianforest.tree.Router;
import org.mondrianforest.tree.Splits;

/**
 * A tree's splits in preorder, as plain arrays.
 *
 * @param axes each split's axis
 * @param thresholds each split's threshold
 * @param leftLeaves how many leaves are on each split's left
 * @param entries the number that each leaf is known by, from left to right; or none, where that is
 *     its place
 */
record FlatTree(int[] axes, int[] thresholds, int[] leftLeaves, int[] entries) {
  static FlatTree of(Router router) {
    int[] splits = router.splits();
    int count = splits.length / Splits.WIDTH;
    FlatTree flat =
        new FlatTree(new int[count], new int[count], new int[count], new int[count + 1]);
    int[] below = new int[count];
    for (int split = count - 1; split >= 0; split--) {
      int at = split * Splits.WIDTH;
      int left = splits[at + Splits.CHILDREN];
      int right = splits[at + Splits.CHILDREN + 1];
      flat.axes[split] = splits[at + Splits.AXIS];
      flat.thresholds[split] = splits[at + Splits.THRESHOLD];
      flat.leftLeaves[split] = left < 0 ? 1 : below[left];
      below[split] = flat.leftLeaves[split] + (right < 0 ? 1 : below[right]);
    }
    int[] firsts = new int[count];
    for (int split = 0; split < count; split++) {
      for (int side = 0; side < 2; side++) {
        int child = splits[split * Splits.WIDTH + Splits.CHILDREN + side];
        int first = firsts[split] + side * flat.leftLeaves[split];
        if (child < 0) {
          flat.entries[first] = ~child;
        } else {
          firsts[child] = first;
        }
      }
    }
    return flat;
  }

  /**
   * Returns the {@link Splits}, after checking that the arrays describe a tree with so many axes.
   */
  int[] splits(int axisCount) {
    int count = axes.length;
    int[] splits = new int[count * Splits.WIDTH];
    if (count > 0) {
      splits[Splits.CHILDREN + 1] = count + 1;
    }
    for (int split = 0; split < count; split++) {
      link(splits, split, axisCount);
    }
    return splits;
  }

  /**
   * Until a split is linked, the places of its children hold its first leaf and its number of
   * leaves.
   */
  private void link(int[] splits, int split, int axisCount) {
    int at = split * Splits.WIDTH;
    int first = splits[at + Splits.CHILDREN];
    int size = splits[at + Splits.CHILDREN + 1];
    int left = leftLeaves[split];
    checkArgument(
        axes[split] >= 0 && axes[split] < axisCount && left >= 1 && left < size,
        "a split is out of range");
    splits[at + Splits.AXIS] = axes[split];
    splits[at + Splits.THRESHOLD] = thresholds[split];
    splits[at + Splits.CHILDREN] = child(splits, split + 1, first, left);
    splits[at + Splits.CHILDREN + 1] = child(splits, split + left, first + left, size - left);
  }

  private int child(int[] splits, int split, int first, int size) {
    if (size == 1) {
      return ~(entries.length == 0 ? first : entries[first]);
    }
    splits[split * Splits.WIDTH + Splits.CHILDREN] = first;
    splits[split * Splits.WIDTH + Splits.CHILDREN + 1] = size;
    return split;
  }
}
