package org.mondrianforest.forest;

import org.mondrianforest.tree.Detours;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Tree;

/**
 * Leaves out every row of a fully grown tree in one pass, where each takes the same weight with it.
 *
 * <p>On the path of a row with target y, each estimate is A − B·y, and neither A nor B depends on
 * the row. So they are worked out once for each split, from the root down. Only a row that is alone
 * in its leaf needs a walk of its own, through its sibling, which is mostly short.
 */
final class SweepTally implements Tally {
  private final LeaveOneOut watch;
  private final Grove grove;
  private final double leftOut;
  private final double shrinkage;
  private final int outputs;
  private final int width;

  /** For each point, the sums of A and then of B. */
  private final double[] sums;

  private int trees;

  SweepTally(LeaveOneOut watch, Grove grove, double shrinkage) {
    this.watch = watch;
    this.grove = grove;
    this.shrinkage = shrinkage;
    leftOut = watch.weight(0);
    outputs = grove.targets().outputs();
    width = outputs + 1;
    sums = new double[grove.points().count() * width];
  }

  @Override
  public Runnable read(LazyTotals grown) {
    NodeTotals totals = grown.get();
    Tree tree = grown.tree();
    Detours detours = new Detours(tree, grove.points());
    // A split's entry is its number plus one. Entry 0 stands above the root.
    Lines bySplit = new Lines(totals, true);
    for (int split = 0; split < tree.splitCount(); split++) {
      bySplit.descend(split + 1, split, leftOut, bySplit, detours.parent(split) + 1);
    }
    Lines byLeaf = new Lines(totals, false);
    for (int leaf = 0; leaf < tree.leafCount(); leaf++) {
      // Without the point its split is gone, and the sibling stands in the split's place.
      int above = detours.parent(detours.parent(~leaf)) + 1;
      byLeaf.descend(leaf, detours.sibling(~leaf), 0, bySplit, above);
    }
    detours.walk((leaf, node) -> byLeaf.descend(leaf, node, 0, byLeaf, leaf));
    for (int leaf = 0; leaf < tree.leafCount(); leaf++) {
      if (totals.weight(~leaf) - leftOut > Trail.ROUNDING * leftOut) {
        byLeaf.descend(leaf, ~leaf, leftOut, bySplit, detours.parent(~leaf) + 1);
      }
    }
    return () -> add(tree, byLeaf.values);
  }

  /** An A and then a B for each of as many entries as a tree has leaves. */
  private final class Lines {
    private final NodeTotals totals;
    private final double[] values;

    /** The entry that stands above the root, and so is nothing to shrink towards; or -1. */
    private final int top;

    Lines(NodeTotals totals, boolean hasTop) {
      this.totals = totals;
      values = new double[totals.tree().leafCount() * width];
      top = hasTop ? 0 : -1;
    }

    /** Works out a node's entry from its parent's, with some weight taken off the node. */
    void descend(int entry, int node, double off, Lines above, int parent) {
      double prior = parent == above.top ? 0 : shrinkage;
      int from = parent * width;
      int at = entry * width;
      double inverse = 1 / (Math.max(totals.weight(node) - off, Trail.ROUNDING * off) + prior);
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
      int at = tree.point(leaf) * width;
      sums[at] += byLeaf[leaf * width];
      sums[at + 1] += byLeaf[leaf * width + 1];
      for (int i = 2; i < width; i++) {
        sums[at + i] += byLeaf[leaf * width + i];
      }
    }
    trees++;
  }

  @Override
  public double[] estimates() {
    double[] estimates = new double[watch.size() * outputs];
    for (int i = 0; i < watch.size(); i++) {
      int at = grove.points().ofRow(watch.row(i)) * width;
      for (int output = 0; output < outputs; output++) {
        double target = grove.targets().get(watch.row(i), output);
        estimates[i * outputs + output] = (sums[at + output] - sums[at + outputs] * target) / trees;
      }
    }
    return estimates;
  }
}
