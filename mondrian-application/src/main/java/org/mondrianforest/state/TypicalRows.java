package org.mondrianforest.state;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.rows.Rows;

/**
 * Makes up a few rows that stand for a table. Each column holds evenly spaced quantiles of the
 * table's, in an order of its own, so no row is a real one.
 */
final class TypicalRows {
  static final int COUNT = 32;
  private static final int MAX_SORTED = 8192;

  private TypicalRows() {}

  /** Returns the typical inputs of some rows, of which there must be one. */
  static Table of(Rows given) {
    Rows all = given.withGroups(Optional.empty()).compact();
    Rows rows = all.select(Examples.thin(IntStream.range(0, all.size()).toArray(), MAX_SORTED));
    double[] weights = rows.totalWeights();
    Random random = new Random(0);
    List<Column> columns = new ArrayList<>();
    for (Column column : rows.features().columns()) {
      int[] chosen = quantiles(column, weights);
      Collections.shuffle(Ints.asList(chosen), random);
      columns.add(column.select(chosen));
    }
    return Table.of(columns);
  }

  private static int[] quantiles(Column column, double[] weights) {
    double[] keys = new double[weights.length];
    Arrays.setAll(
        keys,
        row ->
            column instanceof NumberColumn numbers
                ? numbers.get(row)
                : column.asCategories().code(row));
    int[] order = Vectors.sortByValue(IntStream.range(0, keys.length), keys);
    double total = Arrays.stream(weights).sum();
    int[] chosen = new int[COUNT];
    int place = 0;
    double upTo = weights[order[0]];
    for (int i = 0; i < COUNT; i++) {
      while (place + 1 < order.length && upTo < total * (i + 0.5) / COUNT) {
        upTo += weights[order[++place]];
      }
      chosen[i] = order[place];
    }
    return chosen;
  }
}
