package org.mondrianforest.forest;

import com.google.common.primitives.Doubles;
import org.mondrianforest.tree.NodeTotals;

/** Some training rows, each of which is to be predicted by trees that do not have it. */
public final class LeaveOneOut {
  /** A {@link Sweep} of all the rows costs about as much as following one in this many. */
  private static final int SWEEP_RATIO = 8;

  private final int[] rows;
  private final double[] weights;
  private final boolean worthSweeping;

  /** Watches the given rows, leaving out at most {@code rowWeight} of each. */
  public LeaveOneOut(Examples examples, int[] rows, double rowWeight) {
    this.rows = rows;
    this.weights = examples.leftOutWeights(rowWeight);
    worthSweeping =
        rows.length > weights.length / SWEEP_RATIO && Doubles.min(weights) == Doubles.max(weights);
  }

  /** Returns the number of watched rows. */
  public int size() {
    return rows.length;
  }

  /** Sets a trail to the i-th watched row. */
  public void follow(int i, Grove grove, Trail trail) {
    trail.followWithout(grove, rows[i], weights[rows[i]]);
  }

  /** Returns a tally of the estimates that a grove's trees give. */
  Tally tally(Grove grove, double shrinkage, boolean strict) {
    return new Tally(grove, shrinkage, strict);
  }

  /** The mean over some trees. Any thread may read a tree; one at a time adds what it read. */
  final class Tally {
    private final Grove grove;
    private final double shrinkage;
    private final boolean strict;
    private final boolean sweeping;
    private final double[] sums;
    private int trees;

    private Tally(Grove grove, double shrinkage, boolean strict) {
      this.grove = grove;
      this.shrinkage = shrinkage;
      this.strict = strict;
      int outputs = grove.targets().outputs();
      sweeping =
          worthSweeping && !strict && !grove.process().isFinite() && grove.points().count() > 1;
      sums = new double[sweeping ? grove.points().count() * (outputs + 1) : rows.length * outputs];
    }

    double[] read(NodeTotals totals) {
      if (sweeping) {
        return Sweep.of(totals, grove.points(), weights[0], shrinkage);
      }
      double[] estimates = new double[sums.length];
      Trail trail = new Trail(totals);
      for (int i = 0; i < rows.length; i++) {
        follow(i, grove, trail);
        if (!strict || trail.vacated() < 0) {
          trail.addEstimate(shrinkage, estimates, i * totals.outputs());
        }
      }
      return estimates;
    }

    void add(double[] reading) {
      Vectors.add(reading, sums);
      trees++;
    }

    /** Returns one watched row's outputs after another. */
    double[] estimates() {
      double[] estimates = sweeping ? Sweep.estimates(sums, grove, rows) : sums.clone();
      Vectors.divide(estimates, trees);
      return estimates;
    }
  }
}
