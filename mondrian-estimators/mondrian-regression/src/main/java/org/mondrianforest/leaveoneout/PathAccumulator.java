package org.mondrianforest.leaveoneout;

import java.util.Arrays;
import org.mondrianforest.dataset.LazyTotals;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.EmptyCellRule;

/** Leaves out rows by following a {@link LeafPath} for each. It suits any tree and weights. */
final class PathAccumulator implements LeaveOneOutAccumulator {
  private final LeaveOneOut leftOutRows;
  private final PlacedRows placed;
  private final double shrinkage;
  private final EmptyCellRule rule;
  private final int outputs;

  /** The rows' estimates, and then the weight of the trees that gave each. */
  private final double[] sums;

  PathAccumulator(
      LeaveOneOut leftOutRows, PlacedRows placed, double shrinkage, EmptyCellRule rule) {
    this.leftOutRows = leftOutRows;
    this.placed = placed;
    this.shrinkage = shrinkage;
    this.rule = rule;
    outputs = placed.targets().outputs();
    sums = new double[leftOutRows.size() * (outputs + 1)];
  }

  @Override
  public Runnable read(LazyTotals tree) {
    if (leftOutRows.size() == 0) {
      return () -> {};
    }
    double[] estimates = new double[sums.length];
    LeafPath path = new LeafPath(tree.get());
    for (int i : leftOutRows.order()) {
      leftOutRows.follow(i, placed, path);
      boolean empty = path.vacated() >= 0;
      double weight = empty && rule == EmptyCellRule.SKIP ? EmptyCellRule.FAINT : 1;
      if (!empty || rule != EmptyCellRule.ZERO) {
        path.addEstimate(shrinkage, weight, estimates, i * outputs);
      }
      estimates[leftOutRows.size() * outputs + i] = weight;
    }
    return () -> Vectors.add(estimates, sums);
  }

  @Override
  public double[] estimates() {
    double[] estimates = new double[leftOutRows.size() * outputs];
    Arrays.setAll(estimates, i -> sums[i] / sums[estimates.length + i / outputs]);
    return estimates;
  }
}
