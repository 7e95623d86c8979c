package org.mondrianforest.baseline;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.RowValues;
import org.mondrianforest.dataset.SquaredLoss;

/**
 * What is taken out of a numeric target before the stages learn it, and put back into their
 * estimates. The target is divided by the exposure, which gives a rate. The trend's level is then
 * subtracted from that rate, or divides it. Whatever divides a target also multiplies its weight,
 * as the variance of a count is in proportion to its mean.
 *
 * @param exposure the exposure, if there is one
 * @param trend the trend of the rate, if there is one
 * @param least the least rate that is answered, which may be minus infinity
 * @param levelError how far forecasts at training missed the mean of a series over the next fifth
 *     of its times, in the units that the stages learn; or 0. Only intervals use it
 */
// Frozen: saved models depend on these results.
public record Baseline(
    Optional<Exposure> exposure, Optional<Trend> trend, double least, double levelError) {
  /** Leaves the targets as they are. */
  public static final Baseline NONE =
      new Baseline(Optional.empty(), Optional.empty(), Double.NEGATIVE_INFINITY, 0);

  /** No rate is answered below this share of the mean one, as a count of 1 would be impossible. */
  private static final double LEAST_RATE = 1e-3;

  public Baseline {
    checkArgument(
        least < Double.POSITIVE_INFINITY && levelError >= 0 && Double.isFinite(levelError),
        "the baseline is out of range");
  }

  /** Returns the baseline of the exposures in a column, which must all be positive. */
  public static Baseline ofExposure(Table features, Targets targets, int column) {
    double[] exposures = ((NumberColumn) features.columns().get(column)).toArray();
    double mean = SquaredLoss.mean(Targets.of(exposures).weighted(weights(targets)))[0];
    double least =
        isNonNegative(targets) ? LEAST_RATE * SquaredLoss.mean(targets)[0] / mean : NONE.least;
    return new Baseline(Optional.of(new Exposure(column, mean)), Optional.empty(), least, 0);
  }

  private static double[] weights(Targets targets) {
    return IntStream.range(0, targets.rows()).mapToDouble(targets::weight).toArray();
  }

  /** Tells whether no target is below 0. */
  public static boolean isNonNegative(Targets targets) {
    return IntStream.range(0, targets.rows()).allMatch(row -> targets.get(row, 0) >= 0);
  }

  public boolean isNone() {
    return exposure.isEmpty() && trend.isEmpty();
  }

  /** Checks that it can read a table of this schema. */
  public void checkReads(Schema schema) {
    List<Schema.Field> fields = schema.fields();
    exposure.ifPresent(
        found ->
            checkArgument(
                found.column() < fields.size()
                    && fields.get(found.column()).type() == ColumnType.NUMBER,
                "the exposure does not fit the columns"));
    trend.ifPresent(
        found ->
            checkArgument(
                found.series().schema().equals(schema), "the trend does not fit the columns"));
  }

  /** Refuses rows whose exposure is missing or negative. */
  public void check(Table features) {
    exposure.ifPresent(
        found -> Exposure.check(features, (NumberColumn) features.columns().get(found.column())));
  }

  /** Returns this baseline with the trend of some rows, fitted by the same settings. */
  public Baseline refit(Table features, Targets targets) {
    return trend.isEmpty() || features.rows() == 0
        ? this
        : withTrend(trend.get().series(), trend.get().smoothing(), features, targets);
  }

  /** Returns this baseline with a trend that is fitted to some rows. */
  public Baseline withTrend(
      SeriesColumns series, Smoothing smoothing, Table features, Targets targets) {
    Trend fitted = Trend.fit(series, smoothing, features, rates(features, targets));
    // A falling trend stops at 0, where no target lies below it.
    return new Baseline(
        exposure,
        Optional.of(fitted),
        isNonNegative(targets) ? Math.max(0, least) : NONE.least,
        levelError);
  }

  public Baseline withLevelError(double error) {
    return new Baseline(exposure, trend, least, error);
  }

  /** Returns the part of this baseline that multiplies, to which errors are in proportion too. */
  public Baseline factors() {
    return new Baseline(
        exposure, trend.filter(found -> found.smoothing().multiplicative()), NONE.least, 0);
  }

  /** Returns some targets over their exposures. */
  public Targets rates(Table features, Targets targets) {
    return new Baseline(exposure, Optional.empty(), least, 0).remove(features, targets);
  }

  /** Returns what the stages are to learn of some rows, whose exposures must be positive. */
  public Targets remove(Table features, Targets targets) {
    if (isNone()) {
      return targets;
    }
    double[] values = new double[targets.rows()];
    double[] weights = weights(targets);
    for (int row = 0; row < values.length; row++) {
      RowValues inputs = RowValues.of(features, row);
      double value = targets.get(row, 0);
      if (exposure.isPresent()) {
        value /= exposure.get().of(inputs);
        weights[row] *= exposure.get().of(inputs) / exposure.get().mean();
      }
      if (trend.isPresent()) {
        double level = trend.get().level(inputs);
        boolean divides = trend.get().smoothing().multiplicative();
        value = divides ? value / level : value - level;
        weights[row] *= divides ? level / trend.get().middleLevel() : 1;
      }
      values[row] = finite(value);
      weights[row] = Doubles.constrainToRange(weights[row], 1e-100, 1e100);
    }
    return Targets.of(values).weighted(weights).groupedAs(targets);
  }

  /** Turns the stages' estimates of some rows into answers, in place. */
  public void restore(Table features, double[] estimates) {
    if (!isNone()) {
      Arrays.setAll(estimates, row -> restore(RowValues.of(features, row), estimates[row]));
    }
  }

  /** Returns the answer for a row, given the stages' estimate. */
  public double restore(RowValues row, double estimate) {
    double rate = estimate;
    if (trend.isPresent()) {
      double level = trend.get().level(row);
      rate = finite(trend.get().smoothing().multiplicative() ? rate * level : rate + level);
    }
    return finite(Math.max(least, rate) * (exposure.isPresent() ? exposure.get().of(row) : 1));
  }

  private static double finite(double value) {
    return Doubles.constrainToRange(value, -Double.MAX_VALUE, Double.MAX_VALUE);
  }
}
