package org.mondrianforest.boosting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;

/**
 * How much each column matters to boosted trees: how far their out-of-fold error rises when the
 * column is shuffled.
 */
public final class PermutationImportance {
  /** Bounds the rows times the columns times the work that one row takes. */
  private static final double MAX_WORK = 4e7;

  private static final int MIN_ROWS = 40;

  /** Of a wider table, only so many columns are shuffled: those that most splits read. */
  private static final int MAX_COLUMNS = 300;

  private PermutationImportance() {}

  /** Returns the variance that each column explains. The rows must be in a random order. */
  public static double[] of(
      BoostedTrees boosted, Table features, Targets targets, Workers workers) {
    CompiledBoosters compiled = boosted.refit(features, targets, workers).compiled();
    int[] folds = Folds.forBoosters(features, targets);
    double[] gains = new double[features.columns().size()];
    int[] columns = mostUsed(boosted, gains.length);
    double work = (double) columns.length * (boosted.trees() + Folds.COUNT * boosted.axes().size());
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      int own = fold;
      int[] rows =
          Examples.thin(Folds.rowsIn(fold, folds), (int) Math.max(MIN_ROWS, MAX_WORK / work));
      if (rows.length > 1) {
        Targets actual = targets.select(rows);
        ToDoubleFunction<Table> risk =
            table -> SquaredLoss.risk(compiled.ofFold(own, table), actual);
        Table sample = features.select(rows);
        double before = risk.applyAsDouble(sample);
        // Shuffling adds the difference of two independent draws, which is twice the variance.
        workers.forEach(
            columns.length,
            i ->
                gains[columns[i]] +=
                    (risk.applyAsDouble(shuffled(sample, columns[i])) - before) / 2 / Folds.COUNT);
      }
    }
    return gains;
  }

  private static int[] mostUsed(BoostedTrees boosted, int columns) {
    double[] negatedCounts = new double[columns];
    for (Booster booster : boosted.boosters()) {
      booster.trees().splits().stream()
          .filter(split -> split != TreeSplits.NO_SPLIT && split / Bins.MAX < boosted.axes().size())
          .forEach(split -> negatedCounts[boosted.axes().get(split / Bins.MAX).axis().column()]--);
    }
    return Arrays.copyOf(
        Vectors.sortByValue(IntStream.range(0, columns), negatedCounts),
        Math.min(columns, MAX_COLUMNS));
  }

  private static Table shuffled(Table table, int column) {
    int rows = table.rows();
    List<Column> columns = new ArrayList<>(table.columns());
    columns.set(
        column,
        columns
            .get(column)
            .select(IntStream.range(0, rows).map(row -> (row + rows / 2) % rows).toArray()));
    return table.withColumns(columns);
  }
}
