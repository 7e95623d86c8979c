package org.mondrianforest.leaveoneout;

import org.mondrianforest.dataset.LazyTotals;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.LeaveOneOutRouter;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Tree;

/**
 * Leaves out every row of a tree of unbounded lifetime in one pass, where each takes the same
 * weight with it.
 *
 * <p>On the path of a row with target y, each estimate is A − B·y, and neither A nor B depends on
 * the row. So they are worked out once for each split, from the root down. Only a row that is alone
 * in its leaf needs a walk of its own, through its sibling, which is mostly short. Where a split
 * has just one point too many for a leaf, the path without that point ends at the split.
 */
final class OnePassAccumulator implements LeaveOneOutAccumulator {
  private final LeaveOneOut leftOutRows;
  private final PlacedRows placed;
  private final double leftOut;
  private final double shrinkage;
  private final int outputs;
  private final int width;

  /** For each point, the sums of A and then of B. */
  private final double[] sums;

  private int trees;

  OnePassAccumulator(LeaveOneOut leftOutRows, PlacedRows placed, double shrinkage) {
    this.leftOutRows = leftOutRows;
    this.placed = placed;
    this.shrinkage = shrinkage;
    leftOut = leftOutRows.weight(0);
    outputs = placed.targets().outputs();
    width = outputs + 1;
    sums = new double[placed.points().count() * width];
  }

  @Override
  public Runnable read(LazyTotals grown) {
    NodeTotals totals = grown.get();
    Tree tree = grown.tree();
    LeaveOneOutRouter router = new LeaveOneOutRouter(tree, placed.points());
    // A split's entry is its number plus one. Entry 0 stands above the root.
    Coefficients bySplit = new Coefficients(totals, true);
    for (int split = 0; split < tree.splitCount(); split++) {
      bySplit.descend(split + 1, split, leftOut, bySplit, router.parent(split) + 1);
    }
    Coefficients byLeaf = new Coefficients(totals, false);
    for (int leaf = 0; leaf < tree.leafCount(); leaf++) {
      // Without the point its split is gone, and the sibling stands in the split's place.
      int above = router.parent(router.parent(~leaf)) + 1;
      byLeaf.descend(leaf, router.sibling(~leaf), 0, bySplit, above);
    }
    router.walk((leaf, node) -> byLeaf.descend(leaf, node, 0, byLeaf, leaf));
    int leafSize = placed.process().leafSize();
    for (int leaf = 0; leaf < tree.leafCount(); leaf++) {
      if (!LeafPath.leavesNothing(totals.weight(~leaf), leftOut)) {
        byLeaf.descend(leaf, ~leaf, leftOut, bySplit, router.parent(~leaf) + 1);
      }
    }
    return leafSize == 1
        ? () -> add(tree, byLeaf.values)
        : () -> add(tree, router, byLeaf.values, bySplit.values);
  }

  /** An A and then a B for each of as many entries as a tree has leaves. */
  private final class Coefficients {
    private final NodeTotals totals;
    private final double[] values;

    /** The entry that stands above the root, and so is nothing to shrink towards; or -1. */
    private final int top;

    Coefficients(NodeTotals totals, boolean hasTop) {
      this.totals = totals;
      values = new double[totals.tree().leafCount() * width];
      top = hasTop ? 0 : -1;
    }

    /** Works out a node's entry from its parent's, with some weight taken off the node. */
    void descend(int entry, int node, double off, Coefficients above, int parent) {
      double prior = parent == above.top ? 0 : shrinkage;
      int from = parent * width;
      int at = entry * width;
      double inverse = 1 / (Math.max(totals.weight(node) - off, LeafPath.ROUNDING * off) + prior);
      values[at] = (totals.sum(node, 0) + prior * above.values[from]) * inverse;
      for (int output = 1; output < outputs; output++) {
        values[at + output] =
            (totals.sum(node, output) + prior * above.values[from + output]) * inverse;
      }
      values[at + outputs] = (off + prior * above.values[from + outputs]) * inverse;
    }
  }

  private void add(Tree tree, double[] byLeaf) {
    for (int leaf = 0; leaf < tree.leafCount(); leaf++) {
      add(tree.point(leaf), byLeaf, leaf);
    }
    trees++;
  }

  private void add(Tree tree, LeaveOneOutRouter router, double[] byLeaf, double[] bySplit) {
    for (int leaf = 0; leaf < tree.leafCount(); leaf++) {
      int parent = router.parent(~leaf);
      boolean barely = tree.isBarelySplit(parent, placed.process().leafSize());
      for (int position = tree.start(leaf); position < tree.start(leaf + 1); position++) {
        int point = tree.point(position);
        if (barely && LeafPath.leavesNothing(placed.byPoint().weight(point), leftOut)) {
          add(point, bySplit, parent + 1);
        } else {
          add(point, byLeaf, leaf);
        }
      }
    }
    trees++;
  }

  private void add(int point, double[] coefficients, int entry) {
    int at = point * width;
    sums[at] += coefficients[entry * width];
    sums[at + 1] += coefficients[entry * width + 1];
    for (int i = 2; i < width; i++) {
      sums[at + i] += coefficients[entry * width + i];
    }
  }

  @Override
  public double[] estimates() {
    double[] estimates = new double[leftOutRows.size() * outputs];
    for (int i = 0; i < leftOutRows.size(); i++) {
      int at = placed.points().ofRow(leftOutRows.row(i)) * width;
      for (int output = 0; output < outputs; output++) {
        double target = placed.targets().get(leftOutRows.row(i), output);
        estimates[i * outputs + output] = (sums[at + output] - sums[at + outputs] * target) / trees;
      }
    }
    return estimates;
  }
}
