package org.mondrianforest.leaveoneout;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Tree;

/**
 * The nodes from a tree's root to the leaf of a training row, in the tree as it would be without
 * that row. That needs no refit: the row is taken off the totals on its path and, where it is alone
 * in its leaf, the split above it goes and the path runs on into the sibling. A split that had just
 * enough points to be made goes too, and the path ends there. A whole group of rows is left out by
 * the same rules. A path serves for rows or for groups, and for one thread.
 */
public final class LeafPath {
  /** A remainder this small, relative to what left, is rounding error. */
  static final double ROUNDING = 1e-12;

  private final NodeTotals totals;
  private final Tree tree;
  private final double[] target;
  private int[] nodes = new int[64];
  private int length;

  // By level, for the output in hand.
  private double[] weights = {};
  private double[] sums = {};

  /** The leading levels from which the left-out row is subtracted. */
  private int shared;

  private double leftOut;
  private int vacated;
  private @Nullable LeftOutGroup group;

  public LeafPath(NodeTotals totals) {
    this.totals = totals;
    this.tree = totals.tree();
    this.target = new double[totals.outputs()];
  }

  /** Follows one of the training rows, with the given weight of it left out. */
  public void followWithout(PlacedRows placed, int row, double weight) {
    int index = placed.points().ofRow(row);
    int[] point = placed.points().get(index);
    length = 0;
    vacated = -1;
    descend(tree.root(), point);
    placed.targets().copy(row, target);
    leftOut = weight;
    shared = length;
    int leafSize = placed.process().leafSize();
    if (leafSize > 1
        && length > 1
        && leavesNothing(placed.byPoint().weight(index), weight)
        && tree.isBarelySplit(nodes[length - 2], leafSize)) {
      length--;
      return;
    }
    if (!leavesNothing(totals.weight(nodes[length - 1]), weight)) {
      return;
    }
    length = Math.max(0, length - 2);
    if (shared > 1) {
      vacated = nodes[length];
      shared = length;
      descend(tree.child(vacated, 1 - tree.side(vacated, point)), point);
    }
  }

  /** Follows one of the training rows, with all the members of its group left out. */
  void followWithoutGroup(PlacedRows placed, int row, int[] members) {
    LeftOutGroup gone = group == null ? new LeftOutGroup(placed, tree) : group;
    group = gone;
    gone.set(members);
    int[] point = placed.points().get(placed.points().ofRow(row));
    length = 0;
    vacated = -1;
    for (int node = tree.root(); gone.pointsLeft(node) > 0; ) {
      if (node < 0) {
        append(node);
        return;
      }
      int own = tree.next(node, point);
      int other = tree.child(node, 1 - tree.side(node, point));
      if (gone.pointsLeft(own) == 0) {
        vacated = vacated < 0 ? node : vacated;
        own = other;
      } else if (gone.pointsLeft(other) > 0) {
        append(node);
        if (gone.pointsLeft(node) <= placed.process().leafSize()) {
          return;
        }
      }
      node = own;
    }
  }

  private void append(int node) {
    if (length == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * length);
    }
    nodes[length++] = node;
  }

  /** Tells whether taking one weight off another leaves no more than rounding error. */
  static boolean leavesNothing(double weight, double off) {
    return weight - off <= ROUNDING * off;
  }

  private void descend(int from, int[] point) {
    for (int node = from; ; node = tree.next(node, point)) {
      append(node);
      if (node < 0) {
        return;
      }
    }
  }

  /** Returns the number of levels, which is 0 if the tree's only row was left out. */
  public int length() {
    return length;
  }

  public int node(int level) {
    return nodes[level];
  }

  /** Returns the split that gave the left-out row a cell to itself, or -1. */
  public int vacated() {
    return vacated;
  }

  /** Returns the weight of the rows at a level. */
  public double weight(int level) {
    double weight = totals.weight(nodes[level]);
    if (group != null) {
      return Math.max(weight - group.weight(nodes[level]), ROUNDING * weight);
    }
    return level < shared ? Math.max(weight - leftOut, ROUNDING * leftOut) : weight;
  }

  /** Returns the weighted sum of one output at a level. */
  public double sum(int level, int output) {
    double sum = totals.sum(nodes[level], output);
    if (group != null) {
      return sum - group.sum(nodes[level], output);
    }
    return level < shared ? sum - leftOut * target[output] : sum;
  }

  /** Adds a multiple of a level's sums to {@code out}, from index {@code at}. */
  public void addSums(int level, double factor, double[] out, int at) {
    for (int output = 0; output < target.length; output++) {
      out[at + output] += factor * sum(level, output);
    }
  }

  /** Adds a multiple of the leaf's shrunk estimate to {@code out}, from index {@code at}. */
  public void addEstimate(double shrinkage, double multiple, double[] out, int at) {
    // Unrolled from the leaf up: each level passes a smaller share on to its parent.
    double share = multiple;
    for (int level = length - 1; level >= 0 && share > 0x1p-60; level--) {
      double factor = share / (weight(level) + (level == 0 ? 0 : shrinkage));
      addSums(level, factor, out, at);
      share = factor * shrinkage;
    }
  }

  /** Writes the estimate under shrinkage i to {@code out[i]}, from index {@code at}. */
  public void estimatesByShrinkage(double[] shrinkages, double[][] out, int at) {
    for (int output = 0; output < target.length && length > 0; output++) {
      gather(output);
      // Each level waits for the last, so two shrinkages take no longer than one.
      for (int i = 0; i < shrinkages.length; i += 2) {
        int j = Math.min(i + 1, shrinkages.length - 1);
        double one = sums[0] * (1 / weights[0]);
        double other = one;
        for (int level = 1; level < length; level++) {
          one = shrink(level, shrinkages[i], one);
          other = shrink(level, shrinkages[j], other);
        }
        out[i][at + output] = one;
        out[j][at + output] = other;
      }
    }
  }

  /**
   * Writes to {@code out[i]}, from index {@code at}, the estimate of the first node that weighs no
   * more than {@code leafWeights[i]}, or of the leaf. Those weights must not decrease.
   */
  public void estimatesByLeafWeight(
      double shrinkage, double[] leafWeights, double[][] out, int at) {
    for (int output = 0; output < target.length && length > 0; output++) {
      gather(output);
      int level = 0;
      double estimate = sums[0] * (1 / weights[0]);
      for (int i = leafWeights.length - 1; i >= 0; i--) {
        while (level < length - 1 && weights[level] > leafWeights[i]) {
          estimate = shrink(++level, shrinkage, estimate);
        }
        out[i][at + output] = estimate;
      }
    }
  }

  private void gather(int output) {
    if (weights.length < length) {
      weights = new double[nodes.length];
      sums = new double[nodes.length];
    }
    for (int level = 0; level < length; level++) {
      weights[level] = weight(level);
      sums[level] = sum(level, output);
    }
  }

  private double shrink(int level, double shrinkage, double parent) {
    return (sums[level] + shrinkage * parent) * (1 / (weights[level] + shrinkage));
  }
}
