package org.mondrianforest.rows;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Comparators;
import com.google.common.hash.Hashing;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.RowOrder;
import org.mondrianforest.random.SeededSource;
import org.mondrianforest.score.ScoredBy;

/**
 * Which rows are held out together when a model is tuned and grown. A row's group depends on that
 * row alone.
 */
// Frozen: saved models depend on these results.
public sealed interface Grouping {
  /** Returns the kind of score that goes with it. */
  ScoredBy scoredBy();

  /** Returns the targets of some rows, with each row's group. */
  Targets apply(Rows rows, Targets targets);

  /** Returns each row's group, with targets of 0. */
  default Targets groupsOf(Rows rows) {
    return apply(rows, Targets.of(new double[rows.size()]));
  }

  /** Returns the name of the column that the user chose, if any. */
  default Optional<String> column() {
    return Optional.empty();
  }

  /** Returns this grouping with whatever it learns from training rows. */
  default Grouping fittedTo(Rows rows) {
    return this;
  }

  private static long[] ofInputs(Rows rows) {
    return Arrays.stream(RowOrder.hashes(rows.features())).map(SeededSource::mix).toArray();
  }

  /** Every row stands alone. */
  record None() implements Grouping {
    @Override
    public ScoredBy scoredBy() {
      return ScoredBy.ROWS;
    }

    @Override
    public Targets apply(Rows rows, Targets targets) {
      return targets;
    }
  }

  /** Rows with equal inputs are a group. */
  record Copies() implements Grouping {
    @Override
    public ScoredBy scoredBy() {
      return ScoredBy.DISTINCT_ROWS;
    }

    @Override
    public Targets apply(Rows rows, Targets targets) {
      return targets.grouped(ofInputs(rows));
    }
  }

  /**
   * Rows with one value of a column are a group. A row with no value is grouped only with its
   * copies.
   */
  record ByColumn(String name) implements Grouping {
    @Override
    public ScoredBy scoredBy() {
      return ScoredBy.GROUPS;
    }

    @Override
    public Optional<String> column() {
      return Optional.of(name);
    }

    @Override
    public Targets apply(Rows rows, Targets targets) {
      CategoryColumn column = rows.identifier(name).orElseThrow().asCategories();
      long[] byLevel =
          column.levels().stream()
              .mapToLong(level -> Hashing.farmHashFingerprint64().hashString(level, UTF_8).asLong())
              .toArray();
      long[] groups = column.missingCount() > 0 ? ofInputs(rows) : new long[rows.size()];
      Arrays.setAll(groups, row -> column.isMissing(row) ? groups[row] : byLevel[column.code(row)]);
      return targets.grouped(groups);
    }
  }

  /**
   * Rows in one period of time are a group. A row with no time is in the first.
   *
   * @param name the input that holds the time
   * @param starts when each period starts, from the second on
   * @param length how long each period after the last of those is
   */
  record ByTime(String name, ImmutableDoubleArray starts, double length) implements Grouping {
    private static final int PERIODS = 10;

    public ByTime {
      checkArgument(
          length > 0 && Comparators.isInStrictOrder(starts.asList(), Comparator.naturalOrder()),
          "the periods are out of order");
    }

    /** Returns a grouping whose periods are still to be fitted. */
    public static ByTime of(String name) {
      return new ByTime(name, ImmutableDoubleArray.of(), Double.MAX_VALUE);
    }

    @Override
    public ScoredBy scoredBy() {
      return ScoredBy.TIME;
    }

    @Override
    public Optional<String> column() {
      return Optional.of(name);
    }

    /** Returns the time of each row. */
    public NumberColumn times(Rows rows) {
      return (NumberColumn) rows.features().column(name);
    }

    /** Returns the times that some rows have, in order. */
    public double[] sortedTimes(Rows rows) {
      return Arrays.stream(times(rows).toArray())
          .filter(time -> !Double.isNaN(time))
          .sorted()
          .toArray();
    }

    /** Chooses periods that have equal numbers of these rows. */
    @Override
    public ByTime fittedTo(Rows rows) {
      double[] times = sortedTimes(rows);
      if (times.length == 0) {
        return of(name);
      }
      DoubleStream found =
          IntStream.range(1, PERIODS)
              .mapToDouble(i -> times[(int) ((long) i * times.length / PERIODS)])
              .filter(time -> time > times[0])
              .distinct();
      double mean = times[times.length - 1] / PERIODS - times[0] / PERIODS;
      return new ByTime(
          name, ImmutableDoubleArray.copyOf(found), Math.max(Double.MIN_NORMAL, mean));
    }

    @Override
    public Targets apply(Rows rows, Targets targets) {
      return targets.grouped(
          Arrays.stream(times(rows).toArray()).mapToLong(this::period).toArray());
    }

    private long period(double time) {
      int period = 0;
      while (period < starts.length() && time >= starts.get(period)) {
        period++;
      }
      boolean late = period > 0 && period == starts.length();
      return period + (late ? (long) (int) ((time - starts.get(period - 1)) / length) : 0);
    }
  }
}
