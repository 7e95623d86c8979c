package org.mondrianforest.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.Tables;

/**
 * What is known of a table: its task, the folds to test on, and the stored errors of three peers.
 */
record Baseline(
    boolean classes, int folds, double randomForest, double extraTrees, double boosting) {
  /** Reads baselines.csv from beside a folder of tables, if it is there. */
  static Map<String, Baseline> beside(Path folder) {
    Path file = folder.toAbsolutePath().normalize().resolveSibling("baselines.csv");
    if (!Files.exists(file)) {
      return Map.of();
    }
    Table table = Tables.read(file);
    Map<String, Baseline> baselines = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      baselines.put(
          table.column("table").text(row),
          new Baseline(
              table.column("task").text(row).equals("classification"),
              (int) number(table, "folds", row),
              number(table, "random_forest", row),
              number(table, "extra_trees", row),
              number(table, "boosting", row)));
    }
    return baselines;
  }

  private static double number(Table table, String column, int row) {
    return ((NumberColumn) table.column(column)).get(row);
  }
}
