package org.mondrianforest.tree;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * One Mondrian tree over a set of points. Immutable.
 *
 * <p>A <em>node</em> is the index of a split, or the complement (~) of the index of a leaf.
 *
 * <ol>
 *   <li>Only cuts with points on both sides are stored, so p points give under p splits, whatever
 *       the lifetime and the dimension. No node keeps a box.
 *   <li>Splits are numbered in preorder, so each comes before its children.
 *   <li>Leaves are numbered from left to right, and the points are listed in that order.
 *   <li>The tree is a function of the process, its number and the set of points.
 * </ol>
 */
public final class Tree {
  final int[] splits;
  final int[] order;
  private final double @Nullable [] times;

  /** Where each leaf's points start in the order; null when every leaf is one point. */
  private final int @Nullable [] leafStarts;

  public Tree(int[] splits, double @Nullable [] times, int[] order, int @Nullable [] leafStarts) {
    this.splits = splits;
    this.times = times;
    this.order = order;
    this.leafStarts = leafStarts;
  }

  /** Grows tree number {@code tree} of a process over at least one point. */
  public static Tree grow(TreeProcess process, int tree, Points points) {
    checkArgument(points.count() > 0, "a tree needs at least one point");
    return new TreeBuilder(process, tree, points).build();
  }

  /** Returns the root node. */
  public int root() {
    return splits.length == 0 ? ~0 : 0;
  }

  /** Returns the number of splits. */
  public int splitCount() {
    return splits.length / Splits.WIDTH;
  }

  /** Returns the number of leaves. */
  public int leafCount() {
    return splitCount() + 1;
  }

  /** Returns the axis that a split cuts. */
  public int axis(int split) {
    return splits[split * Splits.WIDTH + Splits.AXIS];
  }

  /** Returns the greatest coordinate on a split's left. */
  public int threshold(int split) {
    return splits[split * Splits.WIDTH + Splits.THRESHOLD];
  }

  /** Returns a split's left (0) or right (1) node. */
  public int child(int split, int side) {
    return splits[split * Splits.WIDTH + Splits.CHILDREN + side];
  }

  /** Returns the side of a split on which a point lies. */
  public int side(int split, int[] point) {
    return Splits.side(point[axis(split)], threshold(split));
  }

  /** Returns the child of a split that a point goes to. */
  public int next(int split, int[] point) {
    return Splits.next(splits, split, point);
  }

  /** Returns when a split was made. The process must be timed. */
  public double time(int split) {
    return requireNonNull(times, "the process is not timed")[split];
  }

  /** Returns the position of a leaf's first point. Its points end where the next leaf's start. */
  public int start(int leaf) {
    return leafStarts == null ? leaf : leafStarts[leaf];
  }

  /** Returns the number of points in a leaf. */
  public int size(int leaf) {
    return start(leaf + 1) - start(leaf);
  }

  /** Tells whether a split has two leaves, which one point fewer would leave as one. */
  public boolean isBarelySplit(int split, int leafSize) {
    int left = child(split, 0);
    int right = child(split, 1);
    return left < 0 && right < 0 && size(~left) + size(~right) == leafSize + 1;
  }

  /** Returns the point at a position in the left-to-right order. */
  public int point(int position) {
    return order[position];
  }

  /** Returns the leaf of each point. */
  public int[] leafOfEachPoint() {
    int[] leaves = new int[order.length];
    for (int leaf = 0; leaf < leafCount(); leaf++) {
      leaves[start(leaf)] = leaf;
    }
    int[] byPoint = new int[order.length];
    int leaf = 0;
    for (int position = 0; position < order.length; position++) {
      leaf = Math.max(leaf, leaves[position]);
      byPoint[order[position]] = leaf;
    }
    return byPoint;
  }

  /** Returns the part of this tree that finds leaves, which shares its memory. */
  public Router router() {
    return new Router(splits);
  }

  /** Returns a router that knows each leaf by the number of its point. Each must have just one. */
  public Router routerToPoints() {
    int[] renumbered = splits.clone();
    for (int at = Splits.CHILDREN; at < splits.length; at += Splits.WIDTH) {
      renumbered[at] = leafAsPoint(splits[at]);
      renumbered[at + 1] = leafAsPoint(splits[at + 1]);
    }
    return new Router(renumbered);
  }

  private int leafAsPoint(int node) {
    int isLeaf = node >> 31;
    return (node & ~isLeaf) | (~order[~node & isLeaf] & isLeaf);
  }
}
