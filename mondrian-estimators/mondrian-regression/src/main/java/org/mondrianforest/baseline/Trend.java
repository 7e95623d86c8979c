package org.mondrianforest.baseline;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.RowValues;

/**
 * The level of each series of a table at any time. Training chooses the columns and the smoothing.
 * The curves are a function of those and of the multiset of rows.
 *
 * @param series the columns
 * @param smoothing how the curves are fitted
 * @param pooled the curve of all the rows together, which stands in for a new or a short series
 * @param curves the curve of each other series, by its key
 */
// Frozen: saved models depend on these results.
public record Trend(
    SeriesColumns series,
    Smoothing smoothing,
    TrendCurve pooled,
    Map<List<Object>, TrendCurve> curves) {
  /** Keeps a multiplicative level, and its inverse, far from overflowing. */
  public static final double MAX_LOG = 500;

  static Trend fit(SeriesColumns series, Smoothing smoothing, Table features, Targets rates) {
    Series all = Series.of(series.pooled(), features, rates).get(List.of());
    TrendCurve pooled =
        all == null
            ? new TrendCurve(0, 0, ImmutableDoubleArray.of(0, 0), 0)
            : TrendCurve.fit(all, smoothing);
    Map<List<Object>, TrendCurve> curves = new LinkedHashMap<>();
    if (!series.keys().isEmpty()) {
      Maps.filterValues(Series.of(series, features, rates), own -> own.size() >= Series.MIN_TIMES)
          .forEach((key, own) -> curves.put(key, TrendCurve.fit(own, smoothing)));
    }
    return new Trend(series, smoothing, pooled, ImmutableMap.copyOf(curves));
  }

  /** Returns the level of a row's series at its time. */
  double level(RowValues row) {
    return level(curveOf(row).at(row.number(series.time())));
  }

  /** Returns the curve that a row follows. */
  public TrendCurve curveOf(RowValues row) {
    return curves.isEmpty() ? pooled : curves.getOrDefault(series.keyOf(row), pooled);
  }

  private double level(double height) {
    return smoothing.multiplicative()
        ? StrictMath.exp(Doubles.constrainToRange(height, -MAX_LOG, MAX_LOG))
        : height;
  }

  /** Returns the level of all the rows at the middle of their times. */
  double middleLevel() {
    return level(pooled.at(Double.NaN));
  }

  /**
   * Returns the variance that the levels of some rows owe to each column, in the units that the
   * stages learn. The time has that within each series, and the keys share the rest.
   */
  public double[] importance(Table features) {
    double unit = smoothing.multiplicative() ? middleLevel() : 1;
    StatsAccumulator all = new StatsAccumulator();
    Map<List<Object>, StatsAccumulator> bySeries = new LinkedHashMap<>();
    for (int row = 0; row < features.rows(); row++) {
      RowValues inputs = RowValues.of(features, row);
      double level = level(inputs) / unit;
      all.add(level);
      bySeries.computeIfAbsent(series.keyOf(inputs), absent -> new StatsAccumulator()).add(level);
    }
    double within =
        bySeries.values().stream()
            .mapToDouble(own -> own.populationVariance() * own.count() / all.count())
            .sum();
    double[] variances = new double[features.columns().size()];
    variances[series.time()] = within;
    series
        .keys()
        .forEach(
            key -> variances[key] = (all.populationVariance() - within) / series.keys().size());
    return variances;
  }
}
