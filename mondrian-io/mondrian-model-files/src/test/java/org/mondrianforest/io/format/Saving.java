package org.mondrianforest.io.format;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.model.SavedModels;
import org.mondrianforest.model.Model;

/** Seeded tables, and models as bytes. */
final class Saving {
  private Saving() {}

  /**
   * Returns rows with a gap, a category, a date and a weight; and a number y and six classes z to
   * predict.
   */
  static Table rows(int count, int seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(count).toArray();
    return Table.of(
        NumberColumn.of("x", x),
        NumberColumn.of(
            "gaps", random.doubles(count).map(value -> value < 0.1 ? Double.NaN : value).toArray()),
        CategoryColumn.of("c", count, row -> "c" + random.nextInt(11)),
        NumberColumn.adopt(
            "when",
            ColumnType.DATE,
            random.ints(count, 19_000, 19_020).mapToDouble(day -> 86_400.0 * day).toArray(),
            Map.of()),
        NumberColumn.of("w", random.ints(count, 1, 3).asDoubleStream().toArray()),
        NumberColumn.of(
            "y",
            Arrays.stream(x).map(value -> (value > 0.5 ? 5 : 0) + random.nextGaussian()).toArray()),
        CategoryColumn.of("z", count, row -> "k" + (int) (5 * x[row] + random.nextDouble())));
  }

  static byte[] bytes(Model model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    SavedModels.write(model, out);
    return out.toByteArray();
  }

  static Model model(byte[] bytes) throws IOException {
    return SavedModels.read(new ByteArrayInputStream(bytes));
  }

  static double[] numbers(Table answers) {
    return answers.columns().stream()
        .filter(NumberColumn.class::isInstance)
        .flatMapToDouble(column -> Arrays.stream(((NumberColumn) column).toArray()))
        .toArray();
  }
}
