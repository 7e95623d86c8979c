package org.mondrianforest.tree;

/** The weight and sums of every node of a {@link Tree}. Each split's are its children's, added. */
public final class NodeTotals {
  private final Tree tree;
  private final Totals totals;

  /** Leaves are negative nodes, so a node's entry is the node plus this. */
  private final int offset;

  /** Adds up a tree's nodes from the totals of its points. */
  public NodeTotals(Tree tree, Totals byPoint) {
    this.tree = tree;
    offset = tree.leafCount();
    totals = new Totals(offset + tree.splitCount(), byPoint.outputs());
    for (int leaf = 0; leaf < tree.leafCount(); leaf++) {
      int position = tree.start(leaf);
      do {
        totals.add(offset + ~leaf, byPoint, tree.point(position));
      } while (++position != tree.start(leaf + 1));
    }
    for (int split = tree.splitCount() - 1; split >= 0; split--) {
      totals.setToSum(offset + split, offset + tree.child(split, 0), offset + tree.child(split, 1));
    }
  }

  /** Returns the tree. */
  public Tree tree() {
    return tree;
  }

  /** Returns the length of the target vectors. */
  public int outputs() {
    return totals.outputs();
  }

  /** Returns the weight of the rows in a node. */
  public double weight(int node) {
    return totals.weight(offset + node);
  }

  /** Returns the weighted sum of one output over the rows in a node. */
  public double sum(int node, int output) {
    return totals.sum(offset + node, output);
  }

  /** Returns the mean of one output over the rows in a node, or 0 if they weigh nothing. */
  public double mean(int node, int output) {
    return sum(node, output) / (weight(node) + Double.MIN_NORMAL);
  }
}
