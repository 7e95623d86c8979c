package org.mondrianforest.conformal;

import com.google.common.base.Suppliers;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mondrianforest.data.Table;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.Contents;

/**
 * Widens the intervals and the label sets of rows with {@link UnusualValues}, which the held-out
 * errors do not speak for.
 */
final class Widening {
  /** The errors that are added to each completion of a row. */
  private static final int ERRORS = 40;

  /** Bounds the values that are completed at once. */
  private static final int MAX_VALUES = 1 << 20;

  private final UnusualValues unusual;
  private final Supplier<Optional<Table>> typical;
  private final Function<Table, double[]> estimator;

  Widening(UnusualValues unusual, Contents contents, Function<Table, double[]> estimator) {
    this.unusual = unusual;
    this.estimator = estimator;
    typical = Suppliers.memoize(contents::typicalRows);
  }

  /**
   * Beyond the range a model answers as at its edge, but the target may go on changing. It is taken
   * to change by as much as it did over the same distance inside.
   */
  void forFarValues(Table features, double[] estimates, Offsets offsets) {
    int[] rows = UnusualValues.rowsWith(features, unusual::far);
    if (rows.length > 0) {
      double[] atEdge = estimator.apply(unusual.reflected(features.select(rows), 0));
      double[] inside = estimator.apply(unusual.reflected(features.select(rows), 1));
      for (int i = 0; i < rows.length; i++) {
        double change = Math.abs(inside[i] - atEdge[i]) + Math.abs(atEdge[i] - estimates[rows[i]]);
        offsets.below()[rows[i]] -= change;
        offsets.above()[rows[i]] += change;
      }
    }
  }

  /**
   * A missing input may have been any typical value, so the interval also takes in that of their
   * mixture.
   */
  void forMissingValues(
      Table features,
      double[] estimates,
      Offsets offsets,
      double level,
      ConformalScores scores,
      Function<Table, double[]> spread) {
    for (int[] rows : blocks(features)) {
      Table completed = completed(features, rows);
      int each = completed.rows() / rows.length;
      double[] errors = new double[ERRORS];
      Arrays.setAll(errors, i -> scores.quantile((i + 0.5) / ERRORS));
      double[] centres = estimator.apply(completed);
      double[] spreads = spread.apply(completed);
      double[] mixture = new double[each * ERRORS];
      int tail = (int) (mixture.length * (1 - level) / 2);
      for (int i = 0; i < rows.length; i++) {
        for (int k = 0; k < mixture.length; k++) {
          int completion = i * each + k / ERRORS;
          mixture[k] = centres[completion] + spreads[completion] * errors[k % ERRORS];
        }
        Arrays.sort(mixture);
        int row = rows[i];
        offsets.below()[row] = Math.min(offsets.below()[row], mixture[tail] - estimates[row]);
        offsets.above()[row] =
            Math.max(offsets.above()[row], mixture[mixture.length - 1 - tail] - estimates[row]);
      }
    }
  }

  /** A set also takes in each label that the sets of enough typical values hold. */
  void forMissingValues(
      Table features, List<BitSet> sets, double level, Function<double[], List<BitSet>> setsOf) {
    for (int[] rows : blocks(features)) {
      List<BitSet> all = setsOf.apply(estimator.apply(completed(features, rows)));
      List<List<BitSet>> byRow = Lists.partition(all, all.size() / rows.length);
      for (int i = 0; i < rows.length; i++) {
        Multiset<Integer> votes = HashMultiset.create();
        byRow.get(i).forEach(set -> set.stream().forEach(votes::add));
        double least = byRow.get(i).size() * (1 - level) / 2;
        votes.elementSet().stream()
            .filter(label -> votes.count(label) > least)
            .forEach(sets.get(rows[i])::set);
      }
    }
  }

  /** Returns the rows that lack an input, in blocks; or none, if no typical rows are known. */
  private List<int[]> blocks(Table features) {
    int[] lacking = UnusualValues.rowsWith(features, unusual::missing);
    Table fillers = lacking.length == 0 ? null : typical.get().orElse(null);
    if (fillers == null) {
      return List.of();
    }
    int size =
        Ints.constrainToRange(MAX_VALUES / fillers.rows() / fillers.columns().size(), 1, 256);
    return Lists.transform(Lists.partition(Ints.asList(lacking), size), Ints::toArray);
  }

  private Table completed(Table features, int[] rows) {
    return unusual.completed(features.select(rows), typical.get().orElseThrow());
  }
}
