package org.mondrianforest.forest;

import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.Tree;

/**
 * Leaves out every row of a tree in one pass, where each takes the same weight w with it.
 *
 * <p>On the path of a row with target y, each estimate is A − B·y, and neither A nor B depends on
 * the row. So they are worked out once for each split, from the root down. Only a row that is alone
 * in its leaf needs a walk of its own, through its sibling, which is mostly short.
 */
final class Sweep {
  private final NodeTotals totals;
  private final Tree tree;
  private final Points points;
  private final double leftOut;
  private final double shrinkage;
  private final int outputs;
  private final int width;

  /** For each split, A and then B of its parent's estimate. */
  private final double[] above;

  /** For each point, A and then B. */
  private final double[] result;

  private Sweep(NodeTotals totals, Points points, double leftOut, double shrinkage) {
    this.totals = totals;
    this.tree = totals.tree();
    this.points = points;
    this.leftOut = leftOut;
    this.shrinkage = shrinkage;
    outputs = totals.outputs();
    width = outputs + 1;
    above = new double[tree.splitCount() * width];
    result = new double[points.count() * width];
  }

  /** Returns A and then B for each point, of a tree whose leaves are single points. */
  static double[] of(NodeTotals totals, Points points, double leftOut, double shrinkage) {
    Sweep sweep = new Sweep(totals, points, leftOut, shrinkage);
    double[] own = new double[sweep.width];
    for (int split = 0; split < sweep.tree.splitCount(); split++) {
      sweep.visit(split, own);
    }
    return sweep.result;
  }

  private void visit(int split, double[] own) {
    descend(above, split * width, split, leftOut, own, 0);
    for (int side = 0; side < 2; side++) {
      int child = tree.child(split, side);
      if (child >= 0) {
        for (int i = 0; i < width; i++) {
          above[child * width + i] = own[i];
        }
      } else if (totals.weight(child) - leftOut > Trail.ROUNDING * leftOut) {
        descend(own, 0, child, leftOut, result, tree.point(~child) * width);
      } else {
        walk(tree.point(~child), split, tree.child(split, 1 - side));
      }
    }
  }

  /** Without the point its split is gone, and the sibling stands in the split's place. */
  private void walk(int point, int split, int sibling) {
    int at = point * width;
    descend(above, split * width, sibling, 0, result, at);
    for (int node = sibling; node >= 0; ) {
      node =
          tree.child(
              node, points.coordinate(point, tree.axis(node)) > tree.threshold(node) ? 1 : 0);
      descend(result, at, node, 0, result, at);
    }
  }

  /** Works out a node's A and B from its parent's, with some weight taken off the node. */
  private void descend(double[] parent, int from, int node, double off, double[] out, int at) {
    // The first entry above is the root's, which has no parent to shrink towards.
    double prior = parent == above && from == 0 ? 0 : shrinkage;
    double inverse = 1 / (Math.max(totals.weight(node) - off, Trail.ROUNDING * off) + prior);
    out[at] = (totals.sum(node, 0) + prior * parent[from]) * inverse;
    for (int output = 1; output < outputs; output++) {
      out[at + output] = (totals.sum(node, output) + prior * parent[from + output]) * inverse;
    }
    out[at + outputs] = (off + prior * parent[from + outputs]) * inverse;
  }

  /** Turns the points' A and B into the estimates of some rows. */
  static double[] estimates(double[] byPoint, Grove grove, int[] rows) {
    int outputs = grove.targets().outputs();
    double[] estimates = new double[rows.length * outputs];
    for (int i = 0; i < rows.length; i++) {
      int at = grove.points().ofRow(rows[i]) * (outputs + 1);
      for (int output = 0; output < outputs; output++) {
        estimates[i * outputs + output] =
            byPoint[at + output] - byPoint[at + outputs] * grove.targets().get(rows[i], output);
      }
    }
    return estimates;
  }
}
