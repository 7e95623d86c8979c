package org.mondrianforest.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A Mondrian tree that takes rows one at a time. It belongs to a {@link TreeStore}.
 *
 * <p>A <em>node</em> is the index of a split, or the complement (~) of one of a leaf's points, its
 * <em>witness</em>.
 *
 * <ol>
 *   <li>It has the splits of the {@link Tree} over the same points.
 *   <li>A split's totals are its children's, added afresh after each change.
 *   <li>With an unbounded lifetime a leaf is one point and has no storage in the tree, so a tree of
 *       one output takes 32 bytes a point.
 * </ol>
 */
public final class GrowingTree {
  private static final int NO_LINK = -1;

  private final int number;
  private final TreeProcess process;
  private final PointSet points;
  private final Totals splitTotals;

  /** Indexed by witness. These are the points' own totals unless the lifetime is finite. */
  private final Totals leafTotals;

  private int[] splits;
  private int splitCount;
  private int root;
  private int capacity;

  /** The splits above the leaf that was reached last. */
  private int[] path = new int[32];

  private int depth;

  GrowingTree(TreeProcess process, int number, PointSet points, @Nullable Tree start) {
    this.number = number;
    this.process = process;
    this.points = points;
    capacity = points.capacity();
    int outputs = points.totals().outputs();
    splits = new int[capacity * Splits.WIDTH];
    splitTotals = new Totals(capacity, outputs);
    leafTotals = process.isFinite() ? new Totals(capacity, outputs) : points.totals();
    if (start != null) {
      copy(start);
    }
  }

  private void copy(Tree tree) {
    splitCount = tree.splitCount();
    System.arraycopy(tree.splits, 0, splits, 0, tree.splits.length);
    root = adopt(tree, tree.root());
    for (int split = splitCount - 1; split >= 0; split--) {
      for (int side = 0; side < 2; side++) {
        splits[link(split, side)] = adopt(tree, tree.child(split, side));
      }
      recount(split);
    }
  }

  private int adopt(Tree tree, int node) {
    if (node >= 0) {
      return node;
    }
    int witness = tree.point(tree.start(~node));
    if (process.isFinite()) {
      for (int position = tree.start(~node); position < tree.start(~node + 1); position++) {
        leafTotals.add(witness, points.totals(), tree.point(position));
      }
    }
    return ~witness;
  }

  /** Takes in a row that has just been added to a point's totals. */
  void add(int point, boolean isNew, double weight, double[] target, Replay replay) {
    reserve();
    int[] coordinates = points.get(point);
    if (isNew && points.count() == 1) {
      root = ~point;
    }
    int witness = ~descend(coordinates);
    if (isNew && witness != point && splice(point, witness, replay)) {
      witness = point;
    }
    if (process.isFinite()) {
      leafTotals.addRow(witness, weight, target);
    }
    for (int level = depth - 1; level >= 0; level--) {
      recount(path[level]);
    }
  }

  private int descend(int[] coordinates) {
    int node = root;
    for (depth = 0; node >= 0; node = Splits.next(splits, node, coordinates)) {
      if (depth + 1 == path.length) {
        path = Arrays.copyOf(path, 2 * path.length);
      }
      path[depth++] = node;
    }
    return node;
  }

  /**
   * Replays the true path until a cut parts a new point from the leaf that it reached, and stores
   * that cut below the stored splits which came before it. This is how a crit-bit tree inserts.
   *
   * @return false if the lifetime ends first, so that the point joins the leaf
   */
  private boolean splice(int point, int witness, Replay replay) {
    int[] coordinates = points.get(point);
    replay.start(number, coordinates, points.get(witness));
    int passed = 0;
    do {
      if (!replay.advance()) {
        return false;
      }
      if (passed < depth
          && axis(path[passed]) == replay.axis()
          && threshold(path[passed]) == replay.threshold()) {
        passed++;
      }
    } while (!replay.parted());

    int split = splitCount++;
    splits[split * Splits.WIDTH + Splits.AXIS] = replay.axis();
    splits[split * Splits.WIDTH + Splits.THRESHOLD] = replay.threshold();
    int side = side(split, coordinates);
    splits[link(split, side)] = ~point;
    splits[link(split, 1 - side)] = passed < depth ? path[passed] : ~witness;
    relink(
        passed == 0 ? NO_LINK : link(path[passed - 1], side(path[passed - 1], coordinates)), split);
    path[passed] = split;
    depth = passed + 1;
    return true;
  }

  private void relink(int link, int node) {
    if (link == NO_LINK) {
      root = node;
    } else {
      splits[link] = node;
    }
  }

  private void recount(int split) {
    splitTotals.clear(split);
    for (int side = 0; side < 2; side++) {
      int child = child(split, side);
      splitTotals.add(split, child < 0 ? leafTotals : splitTotals, child < 0 ? ~child : child);
    }
  }

  private void reserve() {
    if (capacity < points.capacity()) {
      capacity = points.capacity();
      splits = Arrays.copyOf(splits, capacity * Splits.WIDTH);
      splitTotals.resize(capacity);
      if (process.isFinite()) {
        leafTotals.resize(capacity);
      }
    }
  }

  private static int link(int split, int side) {
    return split * Splits.WIDTH + Splits.CHILDREN + side;
  }

  private int side(int split, int[] coordinates) {
    return Splits.side(coordinates[axis(split)], threshold(split));
  }

  /** Returns the root node. The store must hold a row. */
  public int root() {
    return root;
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
    return splits[link(split, side)];
  }

  /** Returns the weight of the rows in a node. */
  public double weight(int node) {
    return node < 0 ? leafTotals.weight(~node) : splitTotals.weight(node);
  }

  /** Returns the weighted sum of one output over the rows in a node. */
  public double sum(int node, int output) {
    return node < 0 ? leafTotals.sum(~node, output) : splitTotals.sum(node, output);
  }
}
