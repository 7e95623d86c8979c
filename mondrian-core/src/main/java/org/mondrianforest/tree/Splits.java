package org.mondrianforest.tree;

/**
 * The layout that all trees share: four ints a split, in one array.
 *
 * <p>They are the axis, the threshold, the left child and the right child. A child is a
 * <em>node</em>: the index of a split, or the complement (~) of the index of a leaf.
 */
public final class Splits {
  public static final int WIDTH = 4;
  public static final int AXIS = 0;
  public static final int THRESHOLD = 1;
  public static final int CHILDREN = 2;

  private Splits() {}

  /** Returns 0 for a coordinate on the left of a threshold and 1 on its right, with no branch. */
  static int side(int coordinate, int threshold) {
    return (threshold - coordinate) >>> 31;
  }

  /** Returns the child of a split that a point goes to. */
  public static int next(int[] splits, int split, int[] point) {
    int at = split * WIDTH;
    return splits[at + CHILDREN + side(point[splits[at + AXIS]], splits[at + THRESHOLD])];
  }

  /**
   * Keeps, of the first walkers in a list, those that are still at a split, and returns their
   * number. This is a pass of its own, as a store whose address waits for memory would hold up the
   * loads behind it.
   */
  static int keepUnfinished(int[] walkers, int count, int[] nodes) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int walker = walkers[i];
      walkers[kept] = walker;
      kept += ~nodes[walker] >>> 31;
    }
    return kept;
  }

  /** Moves the points on a threshold's left to the front of a range, and returns where they end. */
  public static int partition(int[] axis, int threshold, int[] order, int from, int to) {
    return partition(axis, threshold, order, from, from, to);
  }

  /** Does the same, where the points before {@code unknown} are known to be on the right. */
  public static int partition(
      int[] axis, int threshold, int[] order, int from, int unknown, int to) {
    if (unknown == to) {
      return from;
    }
    // Each point is read before the last is moved, as the JIT moves no load ahead of a store.
    int middle = from;
    int point = order[unknown];
    int left = (axis[point] - threshold - 1) >>> 31;
    for (int i = unknown + 1; i < to; i++) {
      int next = order[i];
      int nextLeft = (axis[next] - threshold - 1) >>> 31;
      order[i - 1] = order[middle];
      order[middle] = point;
      middle += left;
      point = next;
      left = nextLeft;
    }
    order[to - 1] = order[middle];
    order[middle] = point;
    return middle + left;
  }
}
