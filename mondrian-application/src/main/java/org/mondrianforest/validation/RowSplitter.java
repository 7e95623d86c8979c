package org.mondrianforest.validation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;

/**
 * Chooses the rows that are held out of each fit.
 *
 * @param rows the rows
 * @param grouping which of them stay together
 */
public record RowSplitter(Rows rows, Grouping grouping) {
  // One fifth gives a steady score where it has this many groups, or fewer groups of many rows.
  private static final int MANY_GROUPS = 2500;
  private static final int SOME_GROUPS = 500;
  private static final int MANY_ROWS = 50_000;

  /**
   * Returns the latest fifth, a fifth of many groups, or else five folds. A single group cannot be
   * split.
   */
  List<IntPredicate> forScore(TargetEncoding encoding) {
    if (grouping instanceof Grouping.None) {
      return folds(encoding);
    }
    int groups = new Groups(grouping.groupsOf(rows)).count();
    if (grouping instanceof Grouping.ByTime
        || groups >= (rows.size() < MANY_ROWS ? MANY_GROUPS : SOME_GROUPS)) {
      return List.of(fifth().apply(rows));
    }
    return groups > 1 ? folds(encoding) : List.of();
  }

  /** Deals the groups to five folds in hash order; or the rows, if there is just one group. */
  List<IntPredicate> folds(TargetEncoding encoding) {
    Groups groups = new Groups(grouping.groupsOf(rows));
    int[] places = new int[rows.size()];
    if (groups.count() > 1) {
      Arrays.setAll(places, groups::of);
    } else {
      Examples order = new Examples(rows.features(), encoding.targets(rows));
      IntStream.range(0, places.length).forEach(row -> places[order.original(row)] = row);
    }
    return IntStream.range(0, Folds.COUNT)
        .<IntPredicate>mapToObj(fold -> row -> places[row] % Folds.COUNT == fold)
        .toList();
  }

  /**
   * Returns a rule that picks a fifth of these groups, or the latest fifth of these rows, from any
   * rows.
   */
  public Function<Rows, IntPredicate> fifth() {
    if (grouping instanceof Grouping.ByTime by) {
      double first = startOfLatest(by.sortedTimes(rows));
      return some -> {
        NumberColumn times = by.times(some);
        return row -> times.get(row) >= first;
      };
    }
    Targets known = grouping.groupsOf(rows);
    Groups groups = new Groups(known);
    long last = known.group(groups.rows((groups.count() - 1) / Folds.COUNT)[0]);
    return some -> {
      Targets targets = grouping.groupsOf(some);
      return row -> targets.group(row) <= last;
    };
  }

  /** Rows of one time stay together, and the earliest time is never held out. */
  private static double startOfLatest(double[] times) {
    if (times.length == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double wanted = times[(int) (4L * times.length / 5)];
    return Arrays.stream(times)
        .filter(time -> time >= wanted && time > times[0])
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
