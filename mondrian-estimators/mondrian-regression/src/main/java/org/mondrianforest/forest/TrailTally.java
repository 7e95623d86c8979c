package org.mondrianforest.forest;

import java.util.Arrays;

/** Leaves out rows by following a {@link Trail} for each, which suits any tree and any weights. */
final class TrailTally implements Tally {
  private final LeaveOneOut watch;
  private final Grove grove;
  private final double shrinkage;
  private final EmptyRule rule;
  private final int outputs;

  /** The rows' estimates, and then the weight of the trees that gave each. */
  private final double[] sums;

  TrailTally(LeaveOneOut watch, Grove grove, double shrinkage, EmptyRule rule) {
    this.watch = watch;
    this.grove = grove;
    this.shrinkage = shrinkage;
    this.rule = rule;
    outputs = grove.targets().outputs();
    sums = new double[watch.size() * (outputs + 1)];
  }

  @Override
  public Runnable read(LazyTotals tree) {
    if (watch.size() == 0) {
      return () -> {};
    }
    double[] estimates = new double[sums.length];
    Trail trail = new Trail(tree.get());
    for (int i = 0; i < watch.size(); i++) {
      watch.follow(i, grove, trail);
      boolean empty = trail.vacated() >= 0;
      double weight = empty && rule == EmptyRule.SKIP ? EmptyRule.FAINT : 1;
      if (!empty || rule != EmptyRule.ZERO) {
        trail.addEstimate(shrinkage, weight, estimates, i * outputs);
      }
      estimates[watch.size() * outputs + i] = weight;
    }
    return () -> Vectors.add(estimates, sums);
  }

  @Override
  public double[] estimates() {
    double[] estimates = new double[watch.size() * outputs];
    Arrays.setAll(estimates, i -> sums[i] / sums[estimates.length + i / outputs]);
    return estimates;
  }
}
