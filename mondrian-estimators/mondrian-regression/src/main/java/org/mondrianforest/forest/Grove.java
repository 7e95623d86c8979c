package org.mondrianforest.forest;

import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.TreeProcess;

/** Rows placed in a space, over which any tree of a random source can be grown. */
public final class Grove {
  private final TreeProcess process;
  private final Targets targets;
  private final Points points;
  private final Totals byPoint;

  /**
   * Places rows in a space. Splits keep their times if {@code timed}, or the lifetime is finite.
   * Rows beyond the last target weigh nothing, but the trees keep the cuts that part them from the
   * rest.
   */
  public Grove(
      Space space,
      RandomSource source,
      double lifetime,
      boolean timed,
      Table features,
      Targets targets) {
    this.process = new TreeProcess(space.lattice(), source, lifetime, timed);
    this.targets = targets;
    Points unordered = Points.of(space.place(features, 0, features.rows()), features.rows());
    points = unordered.inOrderOf(Tree.grow(process, 0, unordered));
    byPoint = new Totals(points.count(), targets.outputs());
    double[] target = new double[targets.outputs()];
    for (int row = 0; row < targets.rows(); row++) {
      targets.copy(row, target);
      byPoint.addRow(points.ofRow(row), targets.weight(row), target);
    }
  }

  /** Grows one tree and adds up its nodes. */
  public NodeTotals grow(int tree) {
    return new NodeTotals(Tree.grow(process, tree, points), byPoint);
  }

  /** Returns what fixes the trees. */
  public TreeProcess process() {
    return process;
  }

  /** Returns the rows' targets. */
  public Targets targets() {
    return targets;
  }

  /** Returns the distinct points of the rows. */
  public Points points() {
    return points;
  }

  /** Returns the totals of each point. */
  public Totals byPoint() {
    return byPoint;
  }
}
