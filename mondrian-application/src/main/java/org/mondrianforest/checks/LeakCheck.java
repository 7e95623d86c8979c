package org.mondrianforest.checks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.rows.Rows;

/**
 * Finds the inputs that give the target away. With the rows in the order of one input, each row's
 * target is guessed to be that of the row before.
 */
final class LeakCheck {
  private static final int MAX_ROWS = 1000;
  private static final int MIN_ROWS = 30;

  /** The error may be this share of the error in a random order. */
  private static final double MAX_SHARE = 0.005;

  /** A number is predicted that well by many an ordinary measurement. */
  private static final double MAX_SHARE_OF_SQUARES = 0.0005;

  private LeakCheck() {}

  /** Returns their names. A table's only input is meant to predict it, so it is never one. */
  static List<String> find(Rows given) {
    // Copies would predict each other by any column.
    Rows rows = given.thinned(20 * MAX_ROWS).withoutIdentifiers().compact().thinned(MAX_ROWS);
    if (rows.size() < MIN_ROWS || rows.features().columns().size() < 2) {
      return List.of();
    }
    boolean classes = rows.target() instanceof CategoryColumn;
    double[] values = Rows.numbersOf(rows.target());
    double[] targets = classes ? values : ranks(values);
    double chance = error(IntStream.range(0, rows.size()).toArray(), targets, classes);
    // Even in the best order the target must change, from each of its values to the next.
    double least =
        error(Vectors.sortByValue(IntStream.range(0, rows.size()), targets), targets, classes);
    if (chance <= 8 * least) {
      return List.of();
    }
    double limit = least + (classes ? MAX_SHARE : MAX_SHARE_OF_SQUARES) * chance;
    return rows.features().columns().stream()
        .filter(column -> errorBy(column, targets, classes) <= limit)
        .map(Column::name)
        .toList();
  }

  private static double errorBy(Column column, double[] targets, boolean classes) {
    double[] keys = Rows.numbersOf(column);
    if (column instanceof CategoryColumn categories) {
      // Levels have no order of their own, so they take that of a target of each. Rare ones would
      // then match by design.
      if (4 * categories.levels().size() > keys.length) {
        return Double.POSITIVE_INFINITY;
      }
      double[] first = new double[categories.levels().size() + 1];
      for (int row = keys.length - 1; row >= 0; row--) {
        first[categories.code(row) + 1] = targets[row];
      }
      Arrays.setAll(keys, row -> first[categories.code(row) + 1]);
    }
    return error(Vectors.sortByValue(IntStream.range(0, keys.length), keys), targets, classes);
  }

  private static double error(int[] order, double[] targets, boolean classes) {
    double error = 0;
    for (int i = 1; i < order.length; i++) {
      double gap = targets[order[i]] - targets[order[i - 1]];
      error += classes ? Math.abs(Math.signum(gap)) : gap * gap;
    }
    return error;
  }

  /** Ranks, so that a long tail neither hides a recoding nor fakes one. Equal values share one. */
  private static double[] ranks(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return Arrays.stream(values).map(value -> Arrays.binarySearch(sorted, value)).toArray();
  }
}
