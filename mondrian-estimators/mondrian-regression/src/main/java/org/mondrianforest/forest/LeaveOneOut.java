package org.mondrianforest.forest;

import org.mondrianforest.tree.NodeTotals;

/** Some training rows, each of which is to be predicted by trees that do not have it. */
public final class LeaveOneOut {
  private final int[] rows;
  private final double[] weights;

  /** Watches the given rows, leaving out at most {@code rowWeight} of each. */
  public LeaveOneOut(Examples examples, int[] rows, double rowWeight) {
    this.rows = rows;
    this.weights = examples.leftOutWeights(rowWeight);
  }

  /** Returns the number of watched rows. */
  public int size() {
    return rows.length;
  }

  /** Sets a trail to the i-th watched row. */
  public void follow(int i, Grove grove, Trail trail) {
    trail.followWithout(grove, rows[i], weights[rows[i]]);
  }

  /** Returns one tree's estimates, one watched row's outputs after another. */
  public double[] estimates(Grove grove, NodeTotals totals, double shrinkage, boolean strict) {
    int outputs = totals.outputs();
    double[] estimates = new double[rows.length * outputs];
    Trail trail = new Trail(totals);
    for (int i = 0; i < rows.length; i++) {
      follow(i, grove, trail);
      if (!strict || trail.vacated() < 0) {
        trail.addEstimate(shrinkage, estimates, i * outputs);
      }
    }
    return estimates;
  }
}
