package org.mondrianforest.forest;

import java.util.Arrays;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.Queries;
import org.mondrianforest.tree.Replay;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.TreeProcess;

/**
 * Applies the paper's rule that a cell with no rows answers 0. A query that reaches a leaf is in an
 * empty cell if a cut which the tree does not store parts it from that leaf's points.
 */
final class EmptyCells {
  private final TreeProcess process;
  private final Points points;
  private final int number;
  private final int[] witnesses;

  EmptyCells(Grove grove, Tree tree, int number) {
    this.process = grove.process();
    this.points = grove.points();
    this.number = number;
    witnesses = new int[tree.leafCount()];
    Arrays.setAll(witnesses, leaf -> tree.point(tree.start(leaf)));
  }

  /** Replaces by -1 the leaf of each query whose own cell is empty. */
  void strike(Queries queries, int[] leaves) {
    Replay replay = new Replay(process);
    for (int query = 0; query < leaves.length; query++) {
      int[] witness = points.get(witnesses[leaves[query]]);
      if (Double.isFinite(replay.partingTime(number, queries.get(query), witness))) {
        leaves[query] = -1;
      }
    }
  }
}
