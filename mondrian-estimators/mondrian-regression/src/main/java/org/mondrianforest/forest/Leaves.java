package org.mondrianforest.forest;

import java.util.function.Function;
import org.mondrianforest.tree.NodeTotals;

/** The estimates of one tree's leaves, frozen for prediction. */
interface Leaves {
  /** Up to this many outputs, a value for each leaf costs little more than the splits do. */
  int MAX_TABULATED_OUTPUTS = 4;

  /** Adds the estimate of leaf {@code leaves[i]} to row i of {@code out}, unless that is -1. */
  void addTo(int[] leaves, double[] out);

  /** Returns how to freeze the trees of a grove. */
  static Function<NodeTotals, Leaves> freezer(Grove grove, double shrinkage) {
    if (grove.targets().outputs() <= MAX_TABULATED_OUTPUTS) {
      return totals -> new TabulatedLeaves(totals, shrinkage);
    }
    PointSums sums = new PointSums(grove.byPoint(), grove.points().count());
    return totals -> new PooledLeaves(totals, shrinkage, sums);
  }
}
