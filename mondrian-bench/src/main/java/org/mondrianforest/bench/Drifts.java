package org.mondrianforest.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;

/**
 * Generated streams with known drift. Each has six uniform columns, of which two matter at a time.
 */
final class Drifts {
  private static final int ROWS = 20_000;
  private static final int COLUMNS = 6;
  private static final double LABEL_NOISE = 0.05;

  /** Gives the target of a row from its inputs and its position. */
  @FunctionalInterface
  private interface Concept {
    double of(double[] x, int row, Random random);
  }

  private Drifts() {}

  static List<Dataset> ofClasses() {
    return List.of(
        draw("moving circle", true, Drifts::movingCircle),
        draw("changing columns", true, Drifts::changingColumns),
        draw("random labels", true, (x, row, random) -> random.nextInt(2)));
  }

  static Dataset ofNumbers() {
    return draw("moving wave", false, Drifts::movingWave);
  }

  private static double movingCircle(double[] x, int row, Random random) {
    double angle = 2 * Math.PI * row / 10_000;
    double distance =
        Math.hypot(x[0] - 0.5 - 0.2 * Math.cos(angle), x[1] - 0.5 - 0.2 * Math.sin(angle));
    return noisy(distance < 0.3, random);
  }

  private static double changingColumns(double[] x, int row, Random random) {
    int first = row / 5000 * 2 % COLUMNS;
    return noisy(x[first] + x[first + 1] > 1, random);
  }

  private static double movingWave(double[] x, int row, Random random) {
    return Math.sin(2 * Math.PI * (x[0] + row / 10_000.0)) + x[1] + 0.2 * random.nextGaussian();
  }

  private static double noisy(boolean label, Random random) {
    return label == random.nextDouble() < LABEL_NOISE ? 0 : 1;
  }

  private static Dataset draw(String name, boolean classes, Concept concept) {
    Random random = new Random(1);
    double[][] x = new double[ROWS][];
    Arrays.setAll(x, row -> random.doubles(COLUMNS).toArray());
    double[] y = new double[ROWS];
    Arrays.setAll(y, row -> concept.of(x[row], row, random));
    List<Column> columns = new ArrayList<>(Table.ofRows(x).columns());
    columns.add(NumberColumn.of("y", y));
    return new Dataset(name, Table.of(columns), classes);
  }
}
