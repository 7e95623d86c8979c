package org.mondrianforest.tree;

import java.util.Arrays;

/** Reads a tree of a timed process as it stood at an earlier time. */
public final class Pruning {
  private Pruning() {}

  /** Returns, for each leaf, the node that is its cell in the pruning at a time. */
  public static int[] cellsAt(Tree tree, double time) {
    int[] cells = new int[tree.leafCount()];
    for (int leaf = 0; leaf < cells.length; leaf++) {
      cells[leaf] = ~leaf;
    }
    for (int split = 0; split < tree.splitCount(); ) {
      if (tree.time(split) <= time) {
        split++;
      } else {
        int first = edgeLeaf(tree, split, 0);
        int last = edgeLeaf(tree, split, 1);
        Arrays.fill(cells, first, last + 1, split);
        split += last - first; // In preorder, the splits below follow.
      }
    }
    return cells;
  }

  /** Returns the first (side 0) or last (side 1) leaf below a node. */
  private static int edgeLeaf(Tree tree, int from, int side) {
    int node = from;
    while (node >= 0) {
      node = tree.child(node, side);
    }
    return ~node;
  }

  /** Returns the tree that a smaller lifetime would have grown. */
  public static Tree prune(Tree tree, double time) {
    int[] numbers = new int[tree.splitCount()];
    int kept = 0;
    for (int split = 0; split < numbers.length; split++) {
      numbers[split] = kept;
      kept += tree.time(split) <= time ? 1 : 0;
    }
    int[] pruned = new int[kept * Splits.WIDTH];
    double[] keptTimes = new double[kept];
    int[] starts = new int[kept + 2];
    starts[kept + 1] = tree.order.length;
    // The first leaf below each kept split, in the pruned tree.
    int[] firsts = new int[kept];
    for (int split = 0; split < numbers.length; split++) {
      if (tree.time(split) <= time) {
        int at = numbers[split] * Splits.WIDTH;
        pruned[at + Splits.AXIS] = tree.axis(split);
        pruned[at + Splits.THRESHOLD] = tree.threshold(split);
        keptTimes[numbers[split]] = tree.time(split);
        int middle = edgeLeaf(tree, tree.child(split, 1), 0);
        int afterLeft = split + middle - edgeLeaf(tree, split, 0);
        int leftLeaves = (afterLeft < numbers.length ? numbers[afterLeft] : kept) - numbers[split];
        starts[firsts[numbers[split]] + leftLeaves] = tree.start(middle);
        for (int side = 0; side < 2; side++) {
          int child = tree.child(split, side);
          int first = firsts[numbers[split]] + side * leftLeaves;
          boolean stays = child >= 0 && tree.time(child) <= time;
          pruned[at + Splits.CHILDREN + side] = stays ? numbers[child] : ~first;
          if (stays) {
            firsts[numbers[child]] = first;
          }
        }
      }
    }
    return new Tree(pruned, keptTimes, tree.order, starts);
  }
}
