package org.mondrianforest.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.ConformalScores;

/** Holds out whole groups, or the latest rows, and predicts them by fits of the rest. */
public final class GroupValidator {
  // One fifth gives a steady score where it has this many groups, or fewer groups of many rows.
  private static final int MANY_GROUPS = 2500;
  private static final int SOME_GROUPS = 500;
  private static final int MANY_ROWS = 50_000;

  private final Rows rows;
  private final TargetEncoding encoding;
  private final Grouping grouping;

  /** Prepares to hold out some of these rows. The grouping must have groups. */
  public GroupValidator(Rows rows, TargetEncoding encoding, Grouping grouping) {
    this.rows = rows;
    this.encoding = encoding;
    this.grouping = grouping;
  }

  /** Returns the held-out rows and their estimates, unless the rows or their groups are too few. */
  public Optional<OutOfSample> run(Workers workers, FoldFitter fitter) {
    if (rows.size() < ConformalScores.MIN_ROWS) {
      return Optional.empty();
    }
    List<OutOfSample> folds = new ArrayList<>();
    List<IntPredicate> tests = tests();
    for (IntPredicate held : tests) {
      workers.progress().report("Cross-validating", folds.size(), tests.size());
      Rows train = rows.filter(held.negate());
      Rows test = rows.filter(held);
      if (train.size() > 1 && test.size() > 0) {
        folds.add(OutOfSample.of(grouping, encoding, train, test, fitter));
      }
    }
    return folds.isEmpty() ? Optional.empty() : Optional.of(OutOfSample.concat(folds));
  }

  private List<IntPredicate> tests() {
    Groups groups = new Groups(groupsOf(rows));
    if (grouping instanceof Grouping.ByTime
        || groups.count() >= (rows.size() < MANY_ROWS ? MANY_GROUPS : SOME_GROUPS)) {
      return List.of(fifth().apply(rows));
    }
    return IntStream.range(0, Math.min(CrossValidator.FOLDS, groups.count()))
        .<IntPredicate>mapToObj(fold -> row -> groups.of(row) % CrossValidator.FOLDS == fold)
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
    Targets known = groupsOf(rows);
    Groups groups = new Groups(known);
    long last = known.group(groups.rows((groups.count() - 1) / CrossValidator.FOLDS)[0]);
    return some -> {
      Targets targets = groupsOf(some);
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

  private Targets groupsOf(Rows some) {
    return grouping.apply(some, Targets.of(new double[some.size()]));
  }
}
