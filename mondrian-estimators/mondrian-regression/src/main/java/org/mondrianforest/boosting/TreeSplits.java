package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableIntArray;

/**
 * The splits of complete trees of one depth, one tree after another.
 *
 * <p>Within a tree the root is node 1, and node i has the children 2i and 2i + 1. Entry 0 is
 * unused. A split is its axis times 128, plus the last bin on its left. A node that is not split
 * has the last bin of all, so that every row goes left.
 */
// Frozen: saved models depend on these results.
public record TreeSplits(int depth, ImmutableIntArray splits) {
  public static final int NO_SPLIT = Bins.MAX - 1;

  private static final int MAX_DEPTH = Byte.SIZE;

  /** Checks that the splits make whole trees. */
  public TreeSplits {
    checkArgument(
        depth >= 1 && depth <= MAX_DEPTH && splits.length() % (1 << depth) == 0,
        "the boosted trees are not whole");
  }

  /** Returns the leaves of each tree, which is also the number of its entries here. */
  int leaves() {
    return 1 << depth;
  }

  int trees() {
    return splits.length() >> depth;
  }

  /** Returns the first trees. */
  public TreeSplits first(int trees) {
    return new TreeSplits(depth, splits.subArray(0, trees << depth).trimmed());
  }

  int split(int tree, int node) {
    return splits.get((tree << depth) + node);
  }
}
