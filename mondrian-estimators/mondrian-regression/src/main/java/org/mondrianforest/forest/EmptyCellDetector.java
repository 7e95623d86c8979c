package org.mondrianforest.forest;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.EmptyCellRule;
import org.mondrianforest.tree.PathReplay;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.Queries;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.TreeProcess;
import org.mondrianforest.tree.cells.CellTree;
import org.mondrianforest.tree.cells.LifetimeGrid;

/**
 * Applies the paper's rule that a cell with no rows answers 0. A query that reaches a leaf is in an
 * empty cell if a cut which the tree does not store parts it from that leaf's points.
 */
public final class EmptyCellDetector {
  private final TreeProcess process;
  private final Points points;
  private final Totals byPoint;
  private final int number;
  private final int[] leafPoints;

  public EmptyCellDetector(PlacedRows placed, Tree tree, int number) {
    this.process = placed.process();
    this.points = placed.points();
    byPoint = placed.byPoint();
    this.number = number;
    leafPoints = new int[tree.leafCount()];
    Arrays.setAll(leafPoints, leaf -> tree.point(tree.start(leaf)));
  }

  /** Replaces by -1 the leaf of each query whose own cell is empty. */
  public void markEmpty(Queries queries, int[] leaves) {
    PathReplay replay = new PathReplay(process);
    for (int query = 0; query < leaves.length; query++) {
      int[] leafPoint = points.get(leafPoints[leaves[query]]);
      if (Double.isFinite(replay.partingTime(number, queries.get(query), leafPoint))) {
        leaves[query] = -1;
      }
    }
  }

  /**
   * Returns the tree with a leaf of zeros for each empty cell. Where those are to be skipped, the
   * others have a last output of 1.
   */
  public CompiledTree asLeaves(EmptyCellRule rule) {
    checkArgument(
        !process.isFullyGrown(),
        "a strict forest of unbounded lifetime answers only at its rows, so it cannot do without"
            + " them");
    int outputs = byPoint.outputs() + (rule == EmptyCellRule.SKIP ? 1 : 0);
    Totals totals = new Totals(points.count(), outputs);
    for (int point = 0; point < points.count(); point++) {
      System.arraycopy(
          byPoint.values(),
          point * (byPoint.outputs() + 1),
          totals.values(),
          point * (outputs + 1),
          byPoint.outputs() + 1);
      if (rule == EmptyCellRule.SKIP) {
        totals.values()[point * (outputs + 1) + outputs] = byPoint.weight(point);
      }
    }
    CellTree tree = new CellTree(process, number, new LifetimeGrid(process.lattice()), outputs);
    tree.add(points, totals, 0, points.count());
    return CompiledTree.tabulated(
        tree.freeze(true, IntStream.range(0, outputs).toArray(), outputs), 0);
  }
}
