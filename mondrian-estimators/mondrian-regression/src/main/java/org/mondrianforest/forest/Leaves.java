package org.mondrianforest.forest;

import java.util.function.Function;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Totals;

/** The estimates of one tree's leaves, frozen for prediction. */
interface Leaves {
  /** Up to this many outputs, a value for each leaf costs little more than the splits do. */
  int MAX_TABULATED_OUTPUTS = 4;

  /** Adds the estimate of leaf {@code leaves[i]} to row i of {@code out}, unless that is -1. */
  void addTo(int[] leaves, double[] out);

  /** Returns how to freeze trees that are over the same points. */
  static Function<NodeTotals, Leaves> freezer(Totals byPoint, double shrinkage) {
    if (byPoint.outputs() <= MAX_TABULATED_OUTPUTS) {
      return totals -> new TabulatedLeaves(totals, shrinkage);
    }
    PointSums sums = new PointSums(byPoint, byPoint.size());
    return totals -> new PooledLeaves(totals, shrinkage, sums);
  }
}
