package org.mondrianforest.screening;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;

/**
 * Chooses the columns of a wide table that tell of its target. Trees that saw them all would mostly
 * cut on noise.
 *
 * <p>It starts from a {@link ForwardSelection}. Each round then tests every column against what the
 * chosen ones leave of the targets, so a weak column shows once the strong ones are taken out. It
 * also tests the sizes of those residuals, in which a column that acts only through another shows.
 * Benjamini and Hochberg's rule then takes as many as keep the share of false ones low.
 */
public final class ColumnScreening {
  private static final int NARROW = 100;
  private static final int WIDE = 500;
  private static final int MIN_KEPT = 3;

  // So many columns may always be kept, and up to so many where the table is dense.
  private static final int AFFORDABLE = 300;
  private static final int MAX_KEPT = 1000;

  private static final int ROUNDS = 6;
  private static final double FALSE_SHARE = 0.2;

  /** Further classes share these outputs. */
  private static final int MAX_OUTPUTS = 16;

  /** A residual counts as at most so many standard deviations, so that no single row decides. */
  private static final double CLIP = 4;

  private final @Nullable ScreenedColumn[] columns;
  private final double[][] residuals;
  private final boolean classes;
  private final Workers workers;
  private final BitSet chosen = new BitSet();

  private ColumnScreening(Table features, Targets targets, Set<String> required, Workers workers) {
    this.workers = workers;
    classes = targets.areClasses();
    columns = new ScreenedColumn[features.columns().size()];
    workers.forEach(
        columns.length,
        j -> {
          Column column = features.columns().get(j);
          boolean manyLevels =
              column instanceof CategoryColumn levels
                  && levels.levels().size() > ScreenedColumn.MAX_LEVELS;
          columns[j] = manyLevels ? null : ScreenedColumn.of(column);
        });
    IntStream.range(0, columns.length)
        .filter(j -> columns[j] == null || required.contains(features.columns().get(j).name()))
        .forEach(chosen::set);
    residuals = new double[Math.min(MAX_OUTPUTS, targets.outputs())][targets.rows()];
    double[] mean = SquaredLoss.mean(targets);
    double size = Math.max(Double.MIN_NORMAL, targets.magnitude());
    double unit = targets.meanWeight();
    for (int output = 0; output < mean.length; output++) {
      for (int row = 0; row < targets.rows(); row++) {
        residuals[output % MAX_OUTPUTS][row] +=
            targets.weight(row) / unit * (targets.get(row, output) / size - mean[output] / size);
      }
    }
  }

  /** Tells whether a table has too many columns for the trees to sort out from its rows. */
  public static boolean isWide(Table features) {
    int width = features.columns().size();
    return width > WIDE || (width > NARROW && width * width > features.rows());
  }

  /** Tells whether a column is held with a value for most rows. */
  public static boolean isDense(Column column) {
    return !(column instanceof NumberColumn numbers) || 2L * numbers.storedCount() > column.size();
  }

  /** Returns the most columns of a table that are kept, beside those that must be. */
  public static int mostKept(Table features) {
    long stored =
        features.columns().stream()
            .mapToLong(
                column ->
                    column instanceof NumberColumn numbers ? numbers.storedCount() : column.size())
            .sum();
    long affordable =
        Longs.constrainToRange(4 * stored / Math.max(1, features.rows()), AFFORDABLE, MAX_KEPT);
    return (int) Math.min(features.columns().size(), affordable);
  }

  /** Returns a wide table with only the chosen columns, and those that are required. */
  public static Table of(Table features, Targets targets, Set<String> required, Workers workers) {

    ColumnScreening screening =
        new ColumnScreening(features, targets, required, workers.silent().team());
    Arrays.stream(
            ForwardSelection.of(features, standardised(screening.residuals[0]), screening.workers))
        .forEach(screening.chosen::set);
    screening.run(screening.chosen.cardinality() + mostKept(features));
    return features.withColumns(
        screening.chosen.stream()
            .mapToObj(features.columns()::get)
            .map(column -> column instanceof NumberColumn numbers ? numbers.dense() : column)
            .toList());
  }

  private void run(int most) {
    for (int round = 0; round < ROUNDS; round++) {
      subtractChosen();
      double[] negated = negatedSignificances();
      int[] order =
          Vectors.sortByValue(
              IntStream.range(0, columns.length).filter(j -> !chosen.get(j)), negated);
      int count = 0;
      for (int i = 0; i < order.length; i++) {
        count = chance(-negated[order[i]]) <= FALSE_SHARE * (i + 1) / order.length ? i + 1 : count;
      }
      int room = most - chosen.cardinality();
      // Where too many pass, many say the same. So some of the room is left for later rounds.
      int taken = count <= room ? count : round + 1 < ROUNDS ? (room + 1) / 2 : room;
      Arrays.stream(order)
          .limit(taken > 0 ? taken : Math.max(0, MIN_KEPT - chosen.cardinality()))
          .forEach(chosen::set);
      if (taken == 0) {
        return;
      }
    }
  }

  /** Bounds the chance that the best of a column's tests passes a normal score. */
  private static double chance(double score) {
    return score > 1 ? StrictMath.exp(-score * score / 2) / score : 1;
  }

  private void subtractChosen() {
    workers.forEach(
        residuals.length,
        output -> {
          double variance = Stats.of(residuals[output]).populationVariance();
          for (int j = chosen.nextSetBit(0); j >= 0; j = chosen.nextSetBit(j + 1)) {
            ScreenedColumn column = columns[j];
            if (column != null) {
              column.subtractFrom(residuals[output], variance);
            }
          }
        });
  }

  private double[] negatedSignificances() {
    double[][] values =
        Arrays.stream(residuals).map(ColumnScreening::clipped).toArray(double[][]::new);
    double[][] sizes = {clipped(Arrays.stream(values[0]).map(Math::abs).toArray())};
    double[] negated = new double[columns.length];
    workers.forEach(
        columns.length,
        j -> {
          ScreenedColumn column = columns[j];
          if (column != null && !chosen.get(j)) {
            negated[j] =
                -Math.max(column.significance(values), classes ? 0 : column.significance(sizes));
          }
        });
    return negated;
  }

  private static double[] clipped(double[] values) {
    return standardised(
        Arrays.stream(standardised(values))
            .map(value -> Doubles.constrainToRange(value, -CLIP, CLIP))
            .toArray());
  }

  private static double[] standardised(double[] values) {
    Stats stats = Stats.of(values);
    double spread = stats.populationStandardDeviation();
    return Arrays.stream(values)
        .map(value -> spread > 0 ? (value - stats.mean()) / spread : 0)
        .toArray();
  }
}
