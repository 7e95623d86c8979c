package org.mondrianforest.leaveoneout;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.EmptyCellRule;

/**
 * Some training rows, each of which is to be predicted by trees that do not have it, nor any other
 * row of its group.
 */
// Frozen: saved models depend on these results.
public final class LeaveOneOut {
  /** Leaving out all the rows in one pass costs about as much as following one in this many. */
  private static final int SWEEP_RATIO = 8;

  private final int[] rows;
  private final double[] weights;
  private final @Nullable Groups groups;
  private final int[] order;

  /** Takes the rows to leave out, each by at most {@code rowWeight} of its weight. */
  public LeaveOneOut(Examples examples, int[] rows, double rowWeight) {
    this.rows = rows;
    this.weights = examples.leftOutWeights(rowWeight);
    // Leaving out the only group would leave nothing.
    groups =
        Optional.of(examples.targets())
            .filter(Targets::areGrouped)
            .map(Groups::new)
            .filter(found -> found.count() > 1)
            .orElse(null);
    order = groups == null ? Vectors.range(rows.length) : byGroup(groups, rows);
  }

  private static int[] byGroup(Groups groups, int[] rows) {
    return Vectors.sortByValue(
        IntStream.range(0, rows.length), Arrays.stream(rows).mapToDouble(groups::of).toArray());
  }

  /** Returns the places of the left-out rows, in the order in which they are quickest to follow. */
  public int[] order() {
    return order;
  }

  /** Returns the number of left-out rows. */
  public int size() {
    return rows.length;
  }

  /** Returns the left-out rows' vectors, given those of all the rows. */
  public double[] select(double[] vectors, int outputs) {
    return Vectors.select(vectors, outputs, rows);
  }

  /** Returns the i-th left-out row. */
  int row(int i) {
    return rows[i];
  }

  /** Returns the weight that leaves with the i-th left-out row. */
  double weight(int i) {
    return weights[rows[i]];
  }

  /** Sets a path to the i-th left-out row. */
  public void follow(int i, PlacedRows placed, LeafPath path) {
    if (groups == null) {
      path.followWithout(placed, rows[i], weight(i));
    } else {
      path.followWithoutGroup(placed, rows[i], groups.rows(groups.of(rows[i])));
    }
  }

  /** Returns the fastest accumulator that suits the trees over some placed rows. */
  public LeaveOneOutAccumulator accumulator(
      PlacedRows placed, double shrinkage, EmptyCellRule rule) {
    boolean inOnePass =
        groups == null
            && rows.length > weights.length / SWEEP_RATIO
            && rule == EmptyCellRule.FOLLOW
            && !placed.process().isFinite()
            && placed.points().count() > placed.process().leafSize();
    if (inOnePass && shrinkage == 0 && placed.process().isFullyGrown()) {
      return new UnshrunkAccumulator(this, placed);
    }
    return inOnePass && Doubles.min(weights) == Doubles.max(weights)
        ? new OnePassAccumulator(this, placed, shrinkage)
        : new PathAccumulator(this, placed, shrinkage, rule);
  }
}
