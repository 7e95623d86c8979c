package org.mondrianforest.bench;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;

/** Turns tables into the rows of numbers that peers take, by the categories of a training table. */
final class Encoding {
  private final List<List<String>> levels = new ArrayList<>();

  Encoding(Dataset train) {
    for (Column column : train.features().columns()) {
      levels.add(column instanceof CategoryColumn names ? names.levels() : List.of());
    }
  }

  /** Returns the number of a column's codes, or 0 if it holds numbers. */
  int codes(int column) {
    return levels.get(column).isEmpty() ? 0 : levels.get(column).size() + 1;
  }

  /** Gives each category a code. Those that are missing or unseen have 0. */
  double[][] coded(Dataset data) {
    List<Column> columns = data.features().columns();
    double[][] rows = new double[data.table().rows()][columns.size()];
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      checkArgument(
          codes(j) > 0 || column.missingCount() == 0,
          "not every peer takes the missing numbers of '%s'",
          column.name());
      for (int row = 0; row < rows.length; row++) {
        rows[row][j] =
            column instanceof NumberColumn numbers
                ? numbers.get(row)
                : levels.get(j).indexOf(column.text(row)) + 1;
      }
    }
    return rows;
  }

  /** Returns the length of a one-hot row. */
  int width() {
    return IntStream.range(0, levels.size()).map(j -> Math.max(1, codes(j))).sum();
  }

  /** Gives each code a column of its own. */
  double[][] oneHot(Dataset data) {
    double[][] coded = coded(data);
    double[][] wide = new double[coded.length][width()];
    for (int row = 0; row < coded.length; row++) {
      int at = 0;
      for (int j = 0; j < levels.size(); j++) {
        if (codes(j) == 0) {
          wide[row][at++] = coded[row][j];
        } else {
          wide[row][at + (int) coded[row][j]] = 1;
          at += codes(j);
        }
      }
    }
    return wide;
  }
}
