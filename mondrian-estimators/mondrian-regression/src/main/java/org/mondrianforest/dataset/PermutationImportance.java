package org.mondrianforest.dataset;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.parallel.Workers;

/**
 * How much each column matters to a stage: how far its out-of-fold error rises when the column is
 * shuffled.
 *
 * @param estimator the model of each fold
 * @param columns those to shuffle
 * @param work about how many trees would take as long for one row, over all the folds
 */
public record PermutationImportance(Folds.Estimator estimator, int[] columns, int work) {
  /** Bounds the rows times the columns times the work that one row takes. */
  private static final double MAX_WORK = 4e7;

  private static final int MIN_ROWS = 40;

  /** Returns the variance that each column explains. The rows must be in a random order. */
  public double[] of(Table features, Targets targets, Workers workers) {
    int[] folds = Folds.forBoosters(features, targets);
    double[] gains = new double[features.columns().size()];

    for (int fold = 0; fold < Folds.COUNT; fold++) {
      int own = fold;
      int[] rows =
          Examples.thin(
              Folds.rowsIn(fold, folds),
              (int) Math.max(MIN_ROWS, MAX_WORK / ((double) columns.length * work)));
      if (rows.length > 1) {
        Targets actual = targets.select(rows);
        ToDoubleFunction<Table> risk =
            table -> SquaredLoss.risk(estimator.ofFold(own, table), actual);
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
