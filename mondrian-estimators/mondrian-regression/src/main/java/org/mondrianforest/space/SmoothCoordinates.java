package org.mondrianforest.space;

import com.google.common.math.PairedStats;
import com.google.common.math.PairedStatsAccumulator;
import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.dataset.DistinctRows;
import org.mondrianforest.dataset.Vectors;

/** Chooses the inputs of the smooth stages, to which distances matter and not only order. */
final class SmoothCoordinates {
  /** A category of up to so many levels gets an indicator for each. */
  static final int FEW_LEVELS = 12;

  /** A wider table keeps the inputs that are most correlated with the targets. */
  private static final int MAX_INPUTS = 256;

  private static final int KNOTS = 64;

  /** A z-score is bent so that it stays within this. */
  private static final double LIMIT = 4;

  // A number's normal score gains a share as its skewness passes this, up to the most.
  private static final double MILD_SKEW = 0.9;
  private static final double MAX_RANK_SHARE = 0.6;

  /** An indicator's own spread would put its few rows far from all the others. */
  private static final double INDICATOR_SPREAD = 0.5;

  private static final double MIN_SPREAD = 0.02;

  private SmoothCoordinates() {}

  /** Takes axes on which numbers are scaled in any way, and a sample of the rows. */
  static StandardInputs of(List<Axis> given, DistinctRows rows, double leastRankShare) {
    List<Axis> axes = new ArrayList<>();
    List<PairedStats> relations = new ArrayList<>();
    for (Axis axis : given) {
      Axis smooth =
          axis.coordinate() instanceof Coordinate.Scaled scaled
              ? Axis.even(
                  axis.column(),
                  normalised(
                      scaled,
                      (NumberColumn) rows.features().columns().get(axis.column()),
                      leastRankShare),
                  1)
              : axis;
      PairedStats relation = strongest(smooth.ofTrainingRows(rows.features(), rows.folds()), rows);
      if (relation.xStats().min() < relation.xStats().max()) {
        axes.add(smooth);
        relations.add(relation);
      }
    }
    double[] negated = relations.stream().mapToDouble(relation -> -strength(relation)).toArray();
    int[] kept =
        Arrays.stream(Vectors.sortByValue(IntStream.range(0, negated.length), negated))
            .limit(MAX_INPUTS)
            .sorted()
            .toArray();
    return new StandardInputs(
        Arrays.stream(kept).mapToObj(axes::get).toList(),
        ImmutableDoubleArray.copyOf(
            Arrays.stream(kept)
                .mapToDouble(
                    j -> Doubles.constrainToRange(relations.get(j).xStats().mean(), 0, 1))),
        ImmutableDoubleArray.copyOf(
            Arrays.stream(kept)
                .mapToDouble(
                    j -> 1 / spread(axes.get(j).coordinate(), relations.get(j).xStats()))));
  }

  private static double spread(Coordinate coordinate, Stats values) {
    boolean indicator =
        coordinate instanceof Coordinate.Level
            || coordinate instanceof Coordinate.Missing
            || coordinate instanceof TextCoordinate.Tag
            || (coordinate instanceof Coordinate.Scaled scaled && scaled.knots().length() == 2);
    return indicator
        ? INDICATOR_SPREAD
        : Math.max(MIN_SPREAD, values.populationStandardDeviation());
  }

  /** Pairs an input with the output that it tells most about. */
  private static PairedStats strongest(double[] values, DistinctRows rows) {
    int outputs = rows.outputs();
    return IntStream.range(0, outputs)
        .mapToObj(
            output -> {
              PairedStatsAccumulator pairs = new PairedStatsAccumulator();
              for (int row = 0; row < values.length; row++) {
                pairs.add(values[row], rows.targets()[row * outputs + output]);
              }
              return pairs.snapshot();
            })
        .max(Comparator.comparingDouble(SmoothCoordinates::strength))
        .orElseThrow();
  }

  private static double strength(PairedStats pairs) {
    return pairs.xStats().populationVariance() > 0 && pairs.yStats().populationVariance() > 0
        ? Math.abs(pairs.pearsonsCorrelationCoefficient())
        : 0;
  }

  /**
   * Blends a number's normal score, which tames a long tail, with its z-score, which keeps a
   * straight line straight.
   */
  private static Coordinate.Scaled normalised(
      Coordinate.Scaled scaled, NumberColumn column, double leastRankShare) {
    double[] sorted =
        Arrays.stream(column.toArray()).filter(value -> !Double.isNaN(value)).sorted().toArray();
    if (sorted.length == 0 || sorted[0] == sorted[sorted.length - 1]) {
      return scaled;
    }
    double least = sorted[0];
    double greatest = sorted[sorted.length - 1];
    double[] knots = knots(sorted);
    double[] fractions =
        Arrays.stream(sorted)
            .map(value -> Coordinate.Scaled.fraction(value, least, greatest))
            .toArray();
    Stats linear = Stats.of(fractions);
    double[] scores =
        Arrays.stream(fractions)
            .map(value -> (value - linear.mean()) / linear.populationStandardDeviation())
            .toArray();
    double skew = Arrays.stream(scores).map(z -> z * z * z).sum() / scores.length;
    double share =
        Doubles.constrainToRange(Math.abs(skew) - MILD_SKEW, leastRankShare, MAX_RANK_SHARE);
    double[] values = new double[knots.length];
    int end = 0;
    for (int i = 0; i < knots.length; i++) {
      while (sorted[end] < knots[i]) {
        end++;
      }
      int start = end;
      while (end < sorted.length && sorted[end] == knots[i]) {
        end++;
      }
      double z = scores[start];

      double score =
          share * normalScore((start + end) / 2.0 / sorted.length)
              + (1 - share) * z / Math.sqrt(1 + z * z / (LIMIT * LIMIT));
      values[i] = i == 0 ? score : Math.max(values[i - 1], score);
    }
    return new Coordinate.Scaled(
        ImmutableDoubleArray.copyOf(knots),
        ImmutableDoubleArray.copyOf(
            Arrays.stream(values)
                .map(
                    value ->
                        Coordinate.Scaled.fraction(value, values[0], values[values.length - 1]))),
        scaled.fill());
  }

  /** Returns distinct quantiles, which cosines put closer together in the tails. */
  private static double[] knots(double[] sorted) {
    return IntStream.rangeClosed(0, KNOTS)
        .mapToDouble(i -> (1 - StrictMath.cos(Math.PI * i / KNOTS)) / 2)
        .map(share -> sorted[(int) Math.round((sorted.length - 1) * share)])
        .distinct()
        .toArray();
  }

  /**
   * Tukey's lambda distribution is close enough to the normal one, and has a quantile in closed
   * form.
   */
  private static double normalScore(double share) {
    return 4.91 * (StrictMath.pow(share, 0.14) - StrictMath.pow(1 - share, 0.14));
  }
}
