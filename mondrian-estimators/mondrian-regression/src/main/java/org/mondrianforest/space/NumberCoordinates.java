package org.mondrianforest.space;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.dataset.Calendar;
import org.mondrianforest.dataset.Sorting;

/** The coordinates that the learned space reads off a column of numbers or dates. */
final class NumberCoordinates {
  private static final int KNOTS = 64;
  private static final double RANK_SHARE = 0.7;
  private static final int MAX_SORTED = 8192;

  private static final Coordinate.OfCycle DAY = new Coordinate.Cycle(Calendar.DAY, 0);
  private static final Coordinate.OfCycle WEEK_FROM_MONDAY =
      new Coordinate.Cycle(Calendar.WEEK, 4 * Calendar.DAY);

  private NumberCoordinates() {}

  /** Returns the value, the cycles of a date, and an indicator if any value is missing. */
  static List<Coordinate> of(NumberColumn column, Coordinate.OfCycle year) {
    double[] present = present(column.toArray());
    if (present.length == 0) {
      return List.of();
    }
    List<Coordinate> coordinates = new ArrayList<>();
    double[] sorted = sortedSample(present);
    double span = sorted[sorted.length - 1] - sorted[0];
    if (span > 0) {
      coordinates.add(ofSorted(sorted));
    }
    for (Coordinate.OfCycle cycle : List.of(DAY, WEEK_FROM_MONDAY, year)) {
      if (cycle.reads(column.type())
          && span >= 1.5 * cycle.period()
          && Arrays.stream(sorted).anyMatch(date -> cycle.at(date) != cycle.at(sorted[0]))) {
        coordinates.add(cycle);
      }
    }
    if (present.length < column.size()) {
      coordinates.add(new Coordinate.Missing());
    }
    return coordinates;
  }

  /** Returns the values that are not missing, and uses up their array. */
  private static double[] present(double[] values) {
    int count = 0;
    for (double value : values) {
      values[count] = value;
      count += Double.isNaN(value) ? 0 : 1;
    }
    return count == values.length ? values : Arrays.copyOf(values, count);
  }

  /** Returns the coordinate of some numbers, unless they are all the same. */
  static Optional<Coordinate.Scaled> byRankAndRange(double[] values) {
    double[] sorted = sortedSample(values);
    return sorted[0] < sorted[sorted.length - 1] ? Optional.of(ofSorted(sorted)) : Optional.empty();
  }

  /** Returns evenly spaced rows' values, with the true extremes, in order. */
  private static double[] sortedSample(double[] values) {
    double[] sample = new double[Math.min(MAX_SORTED, values.length)];
    Arrays.setAll(sample, i -> values[(int) ((long) i * values.length / sample.length)]);
    double[] sorted = Sorting.sorted(sample);
    int last = sorted.length - 1;
    for (double value : values) {
      if (value < sorted[0]) {
        sorted[0] = value;
      } else if (value > sorted[last]) {
        sorted[last] = value;
      }
    }
    return sorted;
  }

  /** Blends rank, which separates crowded values, with range, which keeps outliers far. */
  private static Coordinate.Scaled ofSorted(double[] sorted) {
    int last = sorted.length - 1;
    double[] knots =
        IntStream.rangeClosed(0, KNOTS)
            .mapToDouble(i -> sorted[i * last / KNOTS])
            .distinct()
            .toArray();
    double[] ranks = new double[knots.length];
    int end = 0;
    for (int i = 0; i < knots.length; i++) {
      while (sorted[end] < knots[i]) {
        end++;
      }
      int start = end;
      while (end <= last && sorted[end] == knots[i]) {
        end++;
      }
      ranks[i] = (start + end) / 2.0;
    }
    double[] values = new double[knots.length];

    for (int i = 0; i < knots.length; i++) {
      double byRank = Coordinate.Scaled.fraction(ranks[i], ranks[0], ranks[ranks.length - 1]);
      double byRange = Coordinate.Scaled.fraction(knots[i], sorted[0], sorted[last]);
      values[i] = RANK_SHARE * byRank + (1 - RANK_SHARE) * byRange;
    }
    double median = sorted[sorted.length / 2];
    return new Coordinate.Scaled(
        ImmutableDoubleArray.copyOf(knots), ImmutableDoubleArray.copyOf(values), median);
  }
}
