package org.mondrianforest.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;

/** Friedman's first problem: five inputs that matter, five that do not, and noise of variance 1. */
final class Friedman {
  private static final int COLUMNS = 10;

  private Friedman() {}

  static Dataset draw(int rows, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[COLUMNS][rows];
    double[] y = new double[rows];
    for (int row = 0; row < rows; row++) {
      for (double[] column : x) {
        column[row] = random.nextInt(1_000_000) / 1e6;
      }
      double signal =
          10 * Math.sin(Math.PI * x[0][row] * x[1][row])
              + 20 * Math.pow(x[2][row] - 0.5, 2)
              + 10 * x[3][row]
              + 5 * x[4][row];
      y[row] = Math.rint((signal + random.nextGaussian()) * 1e6) / 1e6;
    }
    List<Column> columns = new ArrayList<>();
    for (double[] column : x) {
      columns.add(NumberColumn.of("x" + (columns.size() + 1), column));
    }
    columns.add(NumberColumn.of("y", y));
    return new Dataset("friedman", Table.of(columns), false);
  }
}
