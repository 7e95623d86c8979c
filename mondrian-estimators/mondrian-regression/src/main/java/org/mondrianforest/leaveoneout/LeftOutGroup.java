package org.mondrianforest.leaveoneout;

import java.util.Arrays;
import org.mondrianforest.data.Targets;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.Tree;

/**
 * What one group of rows adds to each node of a tree, and so what leaving it out takes away. For
 * one thread.
 */
// Frozen: saved models depend on these results.
final class LeftOutGroup {
  private final PlacedRows placed;
  private final Tree tree;
  private final int outputs;
  private final int[] leafOfPoint;

  // These are by entry, which is a node plus the number of leaves.
  private final int[] parents;
  private final int[] points;
  private final int[] pointsGone;

  /** By entry, the group's weight and then its sums. */
  private final double[] totals;

  private final double[] weightAtPoint;
  private int[] rows = {};

  LeftOutGroup(PlacedRows placed, Tree tree) {
    this.placed = placed;
    this.tree = tree;
    outputs = placed.targets().outputs();
    leafOfPoint = tree.leafOfEachPoint();
    parents = new int[tree.leafCount() + tree.splitCount()];
    points = new int[parents.length];
    pointsGone = new int[parents.length];
    totals = new double[parents.length * (outputs + 1)];
    weightAtPoint = new double[leafOfPoint.length];
    for (int leaf = 0; leaf < tree.leafCount(); leaf++) {
      points[entry(~leaf)] = tree.size(leaf);
    }
    parents[entry(tree.root())] = -1;
    for (int split = tree.splitCount() - 1; split >= 0; split--) {
      for (int side = 0; side < 2; side++) {
        int child = entry(tree.child(split, side));
        parents[child] = entry(split);
        points[entry(split)] += points[child];
      }
    }
  }

  private int entry(int node) {
    return node + tree.leafCount();
  }

  private int leafEntry(int row) {
    return entry(~leafOfPoint[placed.points().ofRow(row)]);
  }

  /** Takes these rows as the group, in place of the last. */
  void set(int[] members) {
    if (rows.length > 0 && rows[0] == members[0]) {
      return;
    }
    clear();
    rows = members;
    Targets targets = placed.targets();
    double[] target = new double[outputs];
    for (int row : rows) {
      int point = placed.points().ofRow(row);
      double weight = targets.weight(row);
      boolean wasGone = isGone(point);
      weightAtPoint[point] += weight;
      int gone = !wasGone && isGone(point) ? 1 : 0;
      targets.copy(row, target);
      for (int entry = leafEntry(row); entry >= 0; entry = parents[entry]) {
        int at = entry * (outputs + 1);
        pointsGone[entry] += gone;
        totals[at] += weight;
        for (int output = 0; output < outputs; output++) {
          totals[at + 1 + output] += weight * target[output];
        }
      }
    }
  }

  private boolean isGone(int point) {
    return LeafPath.leavesNothing(placed.byPoint().weight(point), weightAtPoint[point]);
  }

  private void clear() {
    for (int row : rows) {
      weightAtPoint[placed.points().ofRow(row)] = 0;
      for (int entry = leafEntry(row);
          entry >= 0 && totals[entry * (outputs + 1)] > 0;
          entry = parents[entry]) {
        pointsGone[entry] = 0;
        Arrays.fill(totals, entry * (outputs + 1), (entry + 1) * (outputs + 1), 0);
      }
    }
  }

  /** Returns how many distinct points a node has without the group. */
  int pointsLeft(int node) {
    return points[entry(node)] - pointsGone[entry(node)];
  }

  double weight(int node) {
    return totals[entry(node) * (outputs + 1)];
  }

  double sum(int node, int output) {
    return totals[entry(node) * (outputs + 1) + 1 + output];
  }
}
