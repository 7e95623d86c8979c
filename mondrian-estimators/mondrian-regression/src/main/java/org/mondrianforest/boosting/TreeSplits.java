package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;

/**
 * The splits of complete trees of one depth, one tree after another.
 *
 * <p>Within a tree the root is node 1, and node i has the children 2i and 2i + 1. Entry 0 is
 * unused. A split is its axis times 128, plus the last bin on its left. A node that is not split
 * has the last bin of all, so that every row goes left.
 */
// Frozen: model files of version 2 depend on these results.
public record TreeSplits(int depth, ImmutableIntArray splits) {
  static final int NO_SPLIT = Bins.MAX - 1;

  private static final int MAX_DEPTH = 10;

  /** Checks that the splits make whole trees. */
  public TreeSplits {
    checkArgument(
        depth >= 1 && depth <= MAX_DEPTH && splits.length() % (1 << depth) == 0,
        "the trend's trees are not whole");
  }

  /** Returns the leaves of each tree, which is also the number of its entries here. */
  int leaves() {
    return 1 << depth;
  }

  /** Returns the number of trees. */
  int trees() {
    return splits.length() >> depth;
  }

  /** Returns the first trees. */
  TreeSplits first(int trees) {
    return new TreeSplits(depth, splits.subArray(0, trees << depth).trimmed());
  }

  /** Returns the leaf of one row in one tree. The bins are one axis's rows after another's. */
  int leafOf(int tree, byte[] bins, int rows, int row) {
    int node = 1;
    for (int level = 0; level < depth; level++) {
      int split = splits.get((tree << depth) + node);
      node = 2 * node + ((split % Bins.MAX - bins[split / Bins.MAX * rows + row]) >>> 31);
    }
    return node - leaves();
  }

  /** Writes the leaf of every row in one tree. */
  void route(int tree, byte[] bins, int[] leaves) {
    int rows = leaves.length;
    int[] starts = new int[leaves()];
    int[] thresholds = new int[starts.length];
    for (int node = 1; node < starts.length; node++) {
      int split = splits.get((tree << depth) + node);
      starts[node] = split / Bins.MAX * rows;
      thresholds[node] = split % Bins.MAX;
    }
    int mask = starts.length - 1;
    Arrays.fill(leaves, 1);
    // Two levels at a time. With more, each row would wait for its own last step.
    int level = 0;
    for (; level + 2 <= depth; level += 2) {
      for (int row = 0; row < rows; row++) {
        int node = leaves[row] & mask;
        node = (2 * node + ((thresholds[node] - bins[starts[node] + row]) >>> 31)) & mask;
        leaves[row] = (2 * node + ((thresholds[node] - bins[starts[node] + row]) >>> 31)) & mask;
      }
    }
    for (int row = 0; level < depth && row < rows; row++) {
      leaves[row] = leafOf(tree, bins, rows, row);
    }
  }
}
