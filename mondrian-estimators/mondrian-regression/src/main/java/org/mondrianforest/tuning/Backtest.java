package org.mondrianforest.tuning;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.baseline.SeriesColumns;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.RowValues;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.space.ColumnRules;

/**
 * Forecasts later rows from earlier ones, by the quick preset over some baseline.
 *
 * @param examples the rows, in their periods
 * @param rules what is known of the inputs
 * @param series the columns of the times and of the series
 * @param settings those of the model
 */
record Backtest(Examples examples, ColumnRules rules, SeriesColumns series, FitSettings settings) {
  /** The shares of the times from which the level of the next fifth is forecast. */
  private static final double[] ORIGINS = {0.4, 0.5, 0.6, 0.7, 0.8};

  /**
   * So few forecasts may well show too small an error. It is raised by this share, and by twice as
   * much for a single series.
   */
  private static final double MARGIN = 0.3;

  private static final int MAX_ROWS = 20_000;

  /** Fits a baseline to the earlier rows. */
  interface Fitter {
    Baseline fit(Table features, Targets targets);
  }

  private record Forecast(Baseline baseline, Table features, Targets actual, double[] answers) {}

  /** Returns the RMSE on the rows from some time on. */
  double error(Fitter fitter, double from) {
    Forecast forecast = forecast(fitter, from, Double.POSITIVE_INFINITY);
    return Math.sqrt(SquaredLoss.risk(forecast.answers, forecast.actual));
  }

  /**
   * Returns the {@link Baseline#levelError}, given the time at each share of the times. The latest
   * fifth alone may have been a lucky one.
   */
  double levelError(Fitter fitter, DoubleUnaryOperator timeAt) {
    double squares = 0;
    double weight = 0;
    int count = 0;
    for (double origin : ORIGINS) {
      Forecast forecast =
          forecast(
              fitter,
              timeAt.applyAsDouble(origin),
              timeAt.applyAsDouble(origin + TrendSearch.FIFTH));
      Baseline factors = forecast.baseline.factors();
      // By series, the weighted sums of the errors and of what they are in proportion to.
      Map<List<Object>, double[]> sums = new LinkedHashMap<>();
      for (int row = 0; row < forecast.answers.length; row++) {
        RowValues inputs = RowValues.of(forecast.features, row);
        double[] own = {
          forecast.actual.get(row, 0) - forecast.answers[row], factors.restore(inputs, 1)
        };
        Vectors.add(
            own,
            forecast.actual.weight(row),
            sums.computeIfAbsent(series.keyOf(inputs), absent -> new double[2]));
      }
      count += sums.size();
      for (double[] own : sums.values()) {
        // A model of fewer rows does worse than the final one will, so it counts for less.
        double share = origin * origin * origin;
        squares += share * own[0] * own[0] / own[1];
        weight += share * own[1];
      }
    }
    double margin = 1 + MARGIN * (1 + (double) ORIGINS.length / Math.max(ORIGINS.length, count));
    return Double.isFinite(squares / weight) ? margin * Math.sqrt(squares / weight) : 0;
  }

  private Forecast forecast(Fitter fitter, double from, double to) {
    Table features = examples.features();
    Targets targets = examples.targets();
    NumberColumn times = (NumberColumn) features.columns().get(series.time());
    int[] earlier =
        Arrays.stream(examples.all()).filter(row -> !(times.get(row) >= from)).toArray();
    int[] later =
        Examples.thin(
            Arrays.stream(examples.all())
                .filter(row -> times.get(row) >= from && times.get(row) <= to)
                .toArray(),
            MAX_ROWS);
    Baseline baseline = fitter.fit(features.select(earlier), targets.select(earlier));
    int[] learned = Examples.thin(earlier, MAX_ROWS);
    FitSettings quick =
        new FitSettings(
            OptionalInt.empty(), settings.source(), false, false, settings.workers().silent());
    Ensemble model =
        new Plan(Preset.FAST, rules.withText(Set.of()), baseline)
            .fit(features.select(learned), targets.select(learned), quick);
    Table queries = features.select(later);
    return new Forecast(
        baseline,
        queries,
        targets.select(later),
        model.compiled().predict(queries, quick.workers()));
  }
}
