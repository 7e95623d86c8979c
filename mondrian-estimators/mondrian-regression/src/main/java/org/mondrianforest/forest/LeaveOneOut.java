package org.mondrianforest.forest;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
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
  Tally tally(Grove grove, double shrinkage, EmptyRule rule) {
    return new Tally(grove, shrinkage, rule);
  }

  /** The mean over some trees. Any thread may read a tree; one at a time adds what it read. */
  final class Tally {
    private final Grove grove;
    private final double shrinkage;
    private final EmptyRule rule;
    private final int outputs;
    private final boolean sweeping;
    private final double[] sums;
    private int trees;

    private Tally(Grove grove, double shrinkage, EmptyRule rule) {
      this.grove = grove;
      this.shrinkage = shrinkage;
      this.rule = rule;
      outputs = grove.targets().outputs();
      sweeping =
          worthSweeping
              && rule == EmptyRule.FOLLOW
              && !grove.process().isFinite()
              && grove.points().count() > 1;
      // After the rows' estimates comes the weight of the trees that gave each.
      sums = new double[(sweeping ? grove.points().count() : rows.length) * (outputs + 1)];
    }

    double[] read(NodeTotals totals) {
      if (sweeping) {
        return Sweep.of(totals, grove.points(), weights[0], shrinkage);
      }
      double[] estimates = new double[sums.length];
      Trail trail = new Trail(totals);
      for (int i = 0; i < rows.length; i++) {
        follow(i, grove, trail);
        boolean empty = trail.vacated() >= 0;
        double weight = empty && rule == EmptyRule.SKIP ? EmptyRule.FAINT : 1;
        if (!empty || rule != EmptyRule.ZERO) {
          trail.addEstimate(shrinkage, weight, estimates, i * outputs);
        }
        estimates[rows.length * outputs + i] = weight;
      }
      return estimates;
    }

    void add(double[] reading) {
      Vectors.add(reading, sums);
      trees++;
    }

    /** Returns one watched row's outputs after another. */
    double[] estimates() {
      double[] estimates =
          sweeping
              ? Sweep.estimates(sums, grove, rows)
              : Arrays.copyOf(sums, rows.length * outputs);
      Arrays.setAll(
          estimates, i -> estimates[i] / (sweeping ? trees : sums[estimates.length + i / outputs]));
      return estimates;
    }
  }
}
