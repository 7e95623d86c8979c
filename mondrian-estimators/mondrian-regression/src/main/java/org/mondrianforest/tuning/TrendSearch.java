package org.mondrianforest.tuning;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.baseline.Series;
import org.mondrianforest.baseline.SeriesColumns;
import org.mondrianforest.baseline.SeriesKeys;
import org.mondrianforest.baseline.Smoothing;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.space.ColumnRules;

/**
 * Decides whether a baseline is to carry a trend forward. Lines alone choose the smoothing, by
 * their forecasts from several times. The quick preset then predicts the latest fifth with that
 * trend and without it, since the other inputs may explain what looks like one.
 *
 * @param examples the rows, in their periods
 * @param rules what is known of the inputs
 * @param time the place of the column of times
 * @param settings those of the model
 */
record TrendSearch(Examples examples, ColumnRules rules, int time, FitSettings settings) {
  /** The half-lives that are tried, as shares of the table's span. */
  private static final double[] HALF_LIVES = {4, 0.5, 0.25, 0.125, 0.06, 0.03};

  private static final double[] CARRIED = {1, 0.5};

  /** The shares of the times from which the next fifth of them is forecast. */
  private static final double[] ORIGINS = {0.6, 0.7, 0.8, 0.9};

  static final double FIFTH = 0.2;

  /** A trend must leave no more than this share of the error, in either comparison. */
  private static final double MAX_SHARE = 0.98;

  private static final int MIN_TIMES = 12;
  private static final int MAX_ROWS = 200_000;

  /** Larger targets or times could overflow in a line's sums. */
  private static final double MAX_SIZE = 1e100;

  /**
   * Returns a baseline with the trend that does best, if any does better than none, and its error.
   */
  Baseline addTo(Baseline plain) {
    double[] times =
        Arrays.stream(((NumberColumn) examples.features().columns().get(time)).toArray())
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .distinct()
            .toArray();
    if (times.length < MIN_TIMES
        || examples.scale() != 1
        || Math.max(-times[0], times[times.length - 1]) > MAX_SIZE) {
      return plain;
    }
    SeriesColumns keyed =
        new SeriesColumns(
            examples.features().schema(), time, SeriesKeys.of(examples.features(), time, rules));
    Backtest backtest = new Backtest(examples, rules, keyed, settings);
    Function<Backtest.Fitter, Double> latestError =
        fitter -> backtest.error(fitter, at(times, 1 - FIFTH));
    Backtest.Fitter flat = (features, targets) -> plain;
    Supplier<Double> without = Suppliers.memoize(() -> latestError.apply(flat));
    Backtest.Fitter best = flat;
    double least = MAX_SHARE;
    for (SeriesColumns columns : ImmutableSet.of(keyed.pooled(), keyed)) {
      Smoothing smoothing = smoothing(columns, plain, times).orElse(null);
      if (smoothing != null) {
        Backtest.Fitter fitter =
            (features, targets) -> plain.withTrend(columns, smoothing, features, targets);
        double share = latestError.apply(fitter) / without.get();
        if (share < least) {
          least = share;
          best = fitter;
        }
      }
    }
    return best.fit(examples.features(), examples.targets())
        .withLevelError(backtest.levelError(best, share -> at(times, share)));
  }

  private static double at(double[] times, double share) {
    return times[(int) Math.min(times.length - 1, Math.round(share * times.length))];
  }

  /** Returns the smoothing whose lines forecast best, unless flat ones do as well. */
  private Optional<Smoothing> smoothing(SeriesColumns columns, Baseline plain, double[] times) {
    int[] rows = Examples.thin(examples.all(), MAX_ROWS);
    Table features = examples.features().select(rows);
    Collection<Series> all =
        Series.of(columns, features, plain.rates(features, examples.targets().select(rows)))
            .values();
    List<Smoothing> candidates = candidates(times[times.length - 1] - times[0]);
    double[] logErrors = new double[candidates.size()];
    for (double origin : ORIGINS) {
      Map<Series, Series> earlier =
          Maps.filterValues(
              Maps.toMap(all, series -> series.before(at(times, origin))),
              series -> series.size() >= Series.MIN_TIMES / 2);
      settings
          .workers()
          .forEach(
              logErrors.length,
              i -> {
                double error =
                    earlier.entrySet().stream()
                        .mapToDouble(
                            series ->
                                series
                                    .getKey()
                                    .forecastError(
                                        series.getValue(),
                                        candidates.get(i),
                                        at(times, origin + FIFTH)))
                        .sum();
                logErrors[i] += StrictMath.log(Double.MIN_NORMAL + error) / ORIGINS.length;
              });
    }
    Arrays.setAll(
        logErrors,
        i -> logErrors[i] + (candidates.get(i).carried() > 0 ? 0 : StrictMath.log(MAX_SHARE)));
    Smoothing best =
        candidates.get(Vectors.sortByValue(IntStream.range(0, logErrors.length), logErrors)[0]);
    return Optional.of(best).filter(found -> found.carried() > 0);
  }

  private List<Smoothing> candidates(double span) {
    boolean mayMultiply = Baseline.isNonNegative(examples.targets());
    List<Smoothing> candidates = new ArrayList<>();
    for (double share : HALF_LIVES) {
      double halfLife = Math.max(Double.MIN_NORMAL, share * span);
      candidates.add(new Smoothing(halfLife, false, 0));
      for (double carried : CARRIED) {
        candidates.add(new Smoothing(halfLife, false, carried));
        if (mayMultiply) {
          candidates.add(new Smoothing(halfLife, true, carried));
        }
      }
    }
    return candidates;
  }
}
