package org.mondrianforest.baseline;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mondrianforest.dataset.Vectors;

/**
 * The line that fits a series near one time, beside an effect for each season. A time's weight
 * halves with each half-life of its distance. A multiplicative line is a Poisson regression, so the
 * series may hold zeros.
 */
// Frozen: saved models depend on these results.
final class LocalLine {
  private static final int NEWTON_STEPS = 8;

  /** This share of the weight pulls the slope and the seasons to 0, which keeps them defined. */
  private static final double RIDGE = 1e-6;

  /** In a multiplicative line, a mean counts as at least this share of the series' own. */
  private static final double LEAST_SHARE = 0.01;

  /** The level and the slope come before the seasons. */
  private static final int SEASONS = 2;

  private final Series series;
  private final Smoothing smoothing;
  private final double origin;

  /** The distance in time that the slope is for. */
  private final double unit;

  private final double[] weights;
  private double[] coefficients = {};

  LocalLine(Series series, Smoothing smoothing, double origin) {
    this.series = series;
    this.smoothing = smoothing;
    this.origin = origin;
    double halfLife = Math.max(smoothing.halfLife(), series.leastHalfLife());
    unit = series.size() > 1 ? Math.min(halfLife, series.last() - series.first()) : 1;
    double nearest =
        Arrays.stream(series.times).map(time -> Math.abs(time - origin)).min().orElseThrow();
    weights = new double[series.size()];
    Arrays.setAll(
        weights,
        i ->
            series.weights[i]
                * StrictMath.pow(0.5, (Math.abs(series.times[i] - origin) - nearest) / halfLife));
    Vectors.divide(weights, Arrays.stream(weights).sum());
    if (smoothing.multiplicative()) {
      fitLogarithm();
    } else {
      coefficients = solve(weights, series.means);
    }
  }

  private void fitLogarithm() {
    double mean =
        Math.max(1e-100, Stats.meanOf(Arrays.stream(series.means).map(Math::abs).toArray()));
    double[] actual =
        Arrays.stream(series.means).map(value -> Math.max(LEAST_SHARE, value / mean)).toArray();
    double[] logs = Arrays.stream(actual).map(StrictMath::log).toArray();
    double[] curvatures = new double[logs.length];
    double[] responses = new double[logs.length];
    for (int step = 0; step < NEWTON_STEPS; step++) {
      for (int i = 0; i < logs.length; i++) {
        double fitted = StrictMath.exp(logs[i]);
        curvatures[i] = weights[i] * fitted;
        responses[i] = logs[i] + actual[i] / fitted - 1;
      }
      coefficients = solve(curvatures, responses);
      Arrays.setAll(logs, i -> Doubles.constrainToRange(fitted(i), -30, 30));
    }
    coefficients[0] += StrictMath.log(mean);
  }

  private double fitted(int i) {
    double sum = coefficients[0] + coefficients[1] * (series.times[i] - origin) / unit;
    for (int[] cycle : series.seasons) {
      sum += coefficients[SEASONS + cycle[i]];
    }
    return sum;
  }

  /** Returns the weighted least squares of some values. A line that carries nothing is flat. */
  private double[] solve(double[] byTime, double[] values) {
    int size = SEASONS + series.firstSeason(series.seasons.length);
    double[][] system = new double[size][size + 1];
    int[] terms = IntStream.range(0, SEASONS + series.seasons.length).toArray();
    double[] row = Vectors.repeat(new double[] {1}, terms.length);
    for (int i = 0; i < values.length; i++) {
      row[1] = smoothing.carried() > 0 ? (series.times[i] - origin) / unit : 0;
      for (int cycle = 0; cycle < series.seasons.length; cycle++) {
        terms[SEASONS + cycle] = SEASONS + series.seasons[cycle][i];
      }
      for (int a = 0; a < terms.length; a++) {
        for (int b = 0; b < terms.length; b++) {
          system[terms[a]][terms[b]] += byTime[i] * row[a] * row[b];
        }
        system[terms[a]][size] += byTime[i] * row[a] * values[i];
      }
    }
    for (int term = 1; term < size; term++) {
      system[term][term] += RIDGE * system[0][0];
    }
    Vectors.eliminate(system);
    return Arrays.stream(system).mapToDouble(solved -> solved[size]).toArray();
  }

  /** Returns the line's height at its own time, over all the seasons; or the logarithm of that. */
  double height() {
    double height = coefficients[0];
    for (int[] cycle : series.seasons) {
      DoubleStream effects =
          Arrays.stream(cycle)
              .distinct()
              .sorted()
              .mapToDouble(season -> coefficients[SEASONS + season]);
      height +=
          smoothing.multiplicative()
              ? StrictMath.log(effects.map(StrictMath::exp).average().orElseThrow())
              : effects.average().orElseThrow();
    }
    return height;
  }

  /** Returns the slope of that height which is carried forward. */
  double slope() {
    return smoothing.carried() * coefficients[1] / unit;
  }

  /** Returns the mean at a later time, in its own seasons. */
  double forecast(double time) {
    double sum = coefficients[0] + slope() * (time - origin);
    for (int cycle = 0; cycle < series.seasons.length; cycle++) {
      sum += coefficients[SEASONS + series.seasonIn(cycle).applyAsInt(time)];
    }
    return smoothing.multiplicative() ? StrictMath.exp(sum) : sum;
  }
}
