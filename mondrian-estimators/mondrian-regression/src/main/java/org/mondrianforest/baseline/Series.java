package org.mondrianforest.baseline;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.RowValues;

/** The mean target of one series at each of its times, in order. Immutable. */
// Frozen: saved models depend on these results.
public final class Series {
  /** A series needs so many times for a slope of its own. */
  public static final int MIN_TIMES = 8;

  final double[] times;
  final double[] weights;
  final double[] means;

  /** By cycle and time: the season that it is in, numbered through all the cycles. */
  final int[][] seasons;

  private final boolean dates;
  private final List<Season> cycles;

  private Series(double[] times, double[] weights, double[] means, boolean dates) {
    this.times = times;
    this.weights = weights;
    this.means = means;
    this.dates = dates;
    cycles = dates && times.length > 1 ? Season.shownBy(last() - first(), spacing()) : List.of();
    seasons = new int[cycles.size()][];
    for (int cycle = 0; cycle < seasons.length; cycle++) {
      seasons[cycle] = Arrays.stream(times).mapToInt(seasonIn(cycle)).toArray();
    }
  }

  /** Returns each series of some rows by its key. Rows with no time are in none. */
  public static Map<List<Object>, Series> of(
      SeriesColumns columns, Table features, Targets targets) {
    NumberColumn times = (NumberColumn) features.columns().get(columns.time());
    // Sums are taken in this order, so that they do not depend on the table's.
    Comparator<Integer> order =
        Comparator.<Integer>comparingDouble(times::get)
            .thenComparing(targets::compare)
            .thenComparingDouble(targets::weight);
    Map<List<Object>, List<Integer>> rows = new LinkedHashMap<>();
    IntStream.range(0, times.size())
        .filter(row -> !times.isMissing(row))
        .boxed()
        .sorted(order)
        .forEach(
            row ->
                rows.computeIfAbsent(
                        columns.keyOf(RowValues.of(features, row)), absent -> new ArrayList<>())
                    .add(row));
    return ImmutableMap.copyOf(
        Maps.transformValues(rows, own -> of(own, times, targets, columns.hasDates())));
  }

  private static Series of(
      List<Integer> rows, NumberColumn column, Targets targets, boolean dates) {
    double[] times = rows.stream().mapToDouble(column::get).distinct().toArray();
    double[] weights = new double[times.length];
    double[] means = new double[times.length];
    int at = 0;
    double weight = 0;
    for (int i = 0; i < rows.size(); i++) {
      int row = rows.get(i);
      at += column.get(row) > times[at] ? 1 : 0;
      // Equal rows are added as one, so that two copies and a weight of 2 agree to the last bit.
      weight += targets.weight(row);
      int next = i + 1 < rows.size() ? rows.get(i + 1) : -1;
      if (next < 0 || column.get(next) > times[at] || targets.compare(row, next) != 0) {
        weights[at] += weight;
        means[at] += (targets.get(row, 0) - means[at]) * (weight / weights[at]);
        weight = 0;
      }
    }
    return new Series(times, weights, means, dates);
  }

  /** Returns the number of times. */
  public int size() {
    return times.length;
  }

  public double first() {
    return times[0];
  }

  public double last() {
    return times[times.length - 1];
  }

  private double spacing() {
    return (last() - first()) / Math.max(1, size() - 1);
  }

  /** Returns the shortest half-life that still takes in a few times, and each season. */
  double leastHalfLife() {
    return Math.max(3 * spacing(), cycles.stream().mapToDouble(Season::period).max().orElse(0) / 2);
  }

  /** Returns the number of the first season of a cycle; or, after the last cycle, of all. */
  int firstSeason(int cycle) {
    return cycles.stream().limit(cycle).mapToInt(Season::count).sum();
  }

  /** Returns the function that gives a time's season in one cycle. */
  DoubleToIntFunction seasonIn(int cycle) {
    int first = firstSeason(cycle);
    return time -> first + cycles.get(cycle).of(time);
  }

  /** Returns the part of this series before a time. */
  public Series before(double end) {
    int found = Arrays.binarySearch(times, end);
    int size = found < 0 ? ~found : found;
    return new Series(
        Arrays.copyOf(times, size),
        Arrays.copyOf(weights, size),
        Arrays.copyOf(means, size),
        dates);
  }

  /**
   * Returns the weighted absolute error, up to some time, of forecasting this series by the line at
   * the end of an earlier part of it.
   */
  public double forecastError(Series earlier, Smoothing smoothing, double end) {
    LocalLine line = new LocalLine(earlier, smoothing, earlier.last());
    double error = 0;
    for (int i = earlier.size(); i < size() && times[i] <= end; i++) {
      error += weights[i] * Math.abs(means[i] - line.forecast(times[i]));
    }
    return error;
  }
}
