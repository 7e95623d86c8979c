package org.mondrianforest.leaveoneout;

import org.mondrianforest.dataset.LazyTotals;
import org.mondrianforest.forest.PointSums;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.LeaveOneOutRouter;
import org.mondrianforest.tree.Tree;

/**
 * Leaves out every row of a fully grown tree that has no shrinkage. A row that is alone at its
 * point then takes the mean of the one neighbour that it is routed to, and no node need be added
 * up.
 */
final class UnshrunkAccumulator implements LeaveOneOutAccumulator {
  private final LeaveOneOut leftOutRows;
  private final PlacedRows placed;
  private final PointSums points;
  private final int outputs;

  /** For each point, the sum of those neighbours' means over the trees. */
  private final double[] sums;

  private int trees;

  UnshrunkAccumulator(LeaveOneOut leftOutRows, PlacedRows placed) {
    this.leftOutRows = leftOutRows;
    this.placed = placed;
    points = new PointSums(placed.byPoint());
    outputs = placed.targets().outputs();
    sums = new double[placed.points().count() * outputs];
  }

  @Override
  public Runnable read(LazyTotals grown) {
    Tree tree = grown.tree();
    int[] ends = new LeaveOneOutRouter(tree, placed.points()).walk((leaf, node) -> {});
    int[] neighbours = new int[ends.length];
    for (int leaf = 0; leaf < ends.length; leaf++) {
      neighbours[tree.point(leaf)] = tree.point(~ends[leaf]);
    }
    return () -> {
      points.addTo(neighbours, sums);
      trees++;
    };
  }

  @Override
  public double[] estimates() {
    double[] estimates = new double[leftOutRows.size() * outputs];
    for (int i = 0; i < leftOutRows.size(); i++) {
      int point = placed.points().ofRow(leftOutRows.row(i));
      double leftOut = leftOutRows.weight(i);
      double rest = points.weight(point) - leftOut;
      for (int output = 0; output < outputs; output++) {
        estimates[i * outputs + output] =
            rest > LeafPath.ROUNDING * leftOut
                ? (placed.byPoint().sum(point, output)
                        - leftOut * placed.targets().get(leftOutRows.row(i), output))
                    / rest
                : sums[point * outputs + output] / trees;
      }
    }
    return estimates;
  }
}
