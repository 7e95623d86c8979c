package org.mondrianforest.dataset;

import org.jspecify.annotations.Nullable;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;

/** A tree whose nodes are added up only if something asks for them. For one thread. */
public final class LazyTotals {
  private final Tree tree;
  private final Totals byPoint;
  private @Nullable NodeTotals totals;

  public LazyTotals(Tree tree, Totals byPoint) {
    this.tree = tree;
    this.byPoint = byPoint;
  }

  public Tree tree() {
    return tree;
  }

  public NodeTotals get() {
    if (totals == null) {
      totals = new NodeTotals(tree, byPoint);
    }
    return totals;
  }
}
