package org.mondrianforest.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;

/** Turns tables into the rows of numbers that peers take, by the categories of a training table. */
final class Encoding {
  private final List<List<String>> levels = new ArrayList<>();

  private final double[] means;

  Encoding(Dataset train) {
    means = train.features().columns().stream().mapToDouble(Encoding::mean).toArray();
    for (Column column : train.features().columns()) {
      levels.add(column instanceof CategoryColumn names ? names.levels() : List.of());
    }
  }

  private static double mean(Column column) {
    return column instanceof NumberColumn numbers
        ? Arrays.stream(numbers.toArray()).filter(Double::isFinite).average().orElse(0)
        : 0;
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
      Map<String, Integer> codes = new HashMap<>();
      levels.get(j).forEach(level -> codes.put(level, codes.size() + 1));
      for (int row = 0; row < rows.length; row++) {
        rows[row][j] =
            column instanceof NumberColumn numbers
                ? numbers.get(row)
                : codes.getOrDefault(column.text(row), 0);
      }
    }
    return rows;
  }

  /** Does the same for a peer that takes no missing number. The training mean stands in for one. */
  double[][] filled(Dataset data) {
    double[][] rows = coded(data);
    for (double[] row : rows) {
      Arrays.setAll(row, j -> Double.isNaN(row[j]) ? means[j] : row[j]);
    }
    return rows;
  }

  /** Returns the length of a one-hot row. */
  int width() {
    return IntStream.range(0, levels.size()).map(j -> Math.max(1, codes(j))).sum();
  }

  /** Gives each code a column of its own. */
  double[][] oneHot(Dataset data) {
    double[][] coded = filled(data);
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
