package org.mondrianforest.tree;

import com.google.errorprone.annotations.CanIgnoreReturnValue;

/**
 * Where a point that is alone in its leaf would go if it were not in the tree. Its split would be
 * gone, and it would walk down from its sibling. The tree must have a split.
 */
public final class LeaveOneOutRouter {
  /** Walks that go a level at a time together, so that their waits for memory overlap. */
  private static final int TOGETHER = 512;

  /** Receives each step of a walk. */
  @FunctionalInterface
  public interface Listener {
    /** Says that the point of a leaf has come to a node below its sibling. */
    void enter(int leaf, int node);
  }

  private final Tree tree;
  private final int[][] coordinates;

  /** By node plus the number of leaves: the place in the splits that holds the node. */
  private final int[] links;

  /** Prepares the walks in a tree over these points. */
  public LeaveOneOutRouter(Tree tree, Points points) {
    this.tree = tree;
    coordinates = points.byAxis();
    int offset = tree.leafCount();
    links = new int[offset + tree.splitCount()];
    links[offset] = -1;
    for (int at = Splits.CHILDREN; at < tree.splits.length; at += Splits.WIDTH) {
      links[offset + tree.splits[at]] = at;
      links[offset + tree.splits[at + 1]] = at + 1;
    }
  }

  /** Returns the split above a node, or -1 for the root. */
  public int parent(int node) {
    return Math.floorDiv(links[tree.leafCount() + node], Splits.WIDTH);
  }

  /** Returns the other child of a node's parent. */
  public int sibling(int node) {
    return tree.splits[links[tree.leafCount() + node] ^ 1];
  }

  /** Takes every walk, and returns for each leaf of one point the leaf node in which that ends. */
  @CanIgnoreReturnValue
  public int[] walk(Listener listener) {
    int[] nodes = new int[tree.leafCount()];
    int[] walking = new int[TOGETHER + 1];
    for (int first = 0; first < nodes.length; first += TOGETHER) {
      int count = 0;
      for (int leaf = first; leaf < Math.min(nodes.length, first + TOGETHER); leaf++) {
        nodes[leaf] = sibling(~leaf);
        walking[count] = leaf;
        count += (~nodes[leaf] & (tree.size(leaf) - 2)) >>> 31;
      }
      while (count > 0) {
        count = descend(walking, count, nodes, listener);
      }
    }
    return nodes;
  }

  /** Takes some walks a level down, and returns how many of them go on. */
  private int descend(int[] walking, int count, int[] nodes, Listener listener) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int leaf = walking[i];
      int split = nodes[leaf];
      int coordinate = coordinates[tree.axis(split)][tree.point(tree.start(leaf))];
      int next = tree.child(split, Splits.side(coordinate, tree.threshold(split)));
      nodes[leaf] = next;
      listener.enter(leaf, next);
      walking[kept] = leaf;
      kept += ~next >>> 31;
    }
    return kept;
  }
}
