package org.mondrianforest.forest;

import java.util.Arrays;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.PathReplay;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.Queries;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.TreeProcess;

/**
 * Applies the paper's rule that a cell with no rows answers 0. A query that reaches a leaf is in an
 * empty cell if a cut which the tree does not store parts it from that leaf's points.
 */
public final class EmptyCellDetector {
  private final TreeProcess process;
  private final Points points;
  private final int number;
  private final int[] leafPoints;

  public EmptyCellDetector(PlacedRows placed, Tree tree, int number) {
    this.process = placed.process();
    this.points = placed.points();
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
}
