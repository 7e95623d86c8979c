package org.mondrianforest.bench;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import smile.data.DataFrame;
import smile.data.formula.Formula;
import smile.data.measure.NominalScale;
import smile.data.type.DataTypes;
import smile.data.type.StructField;
import smile.data.vector.BaseVector;
import smile.data.vector.DoubleVector;
import smile.data.vector.IntVector;

/**
 * Smile's random forest, fully grown: depth 100, down to nodes of 1 row (2 for numbers). Categories
 * are nominal.
 */
class SmileForest implements Contender {
  private static final Formula FORMULA = Formula.lhs("y");

  @Override
  public String title() {
    return "Smile";
  }

  /** Returns the settings that differ from Smile's own. */
  Map<String, Integer> settings(int rows, boolean classes) {
    return Map.of(
        "trees", TREES, "max_depth", 100, "max_nodes", rows, "node_size", classes ? 1 : 2);
  }

  @Override
  public Fit prepare(Dataset train, Dataset test, int threads) {
    DataFrame rows = frame(train, train);
    DataFrame queries = frame(test, train);
    Properties settings = new Properties();
    settings(rows.size(), train.classes())
        .forEach(
            (name, value) -> settings.setProperty("smile.random_forest." + name, value.toString()));
    // Smile's parallel streams run in the pool that calls them.
    ForkJoinPool pool = new ForkJoinPool(threads);
    Fit fit =
        train.classes()
            ? () -> classifier(rows, settings, queries, pool)
            : () -> regressor(rows, settings, queries, pool);
    return () -> pool.submit(fit::run).join();
  }

  private static Fitted classifier(
      DataFrame rows, Properties settings, DataFrame queries, ForkJoinPool pool) {
    smile.classification.RandomForest forest =
        smile.classification.RandomForest.fit(FORMULA, rows, settings);
    return new Fitted(
        () ->
            Arrays.stream(pool.submit(() -> forest.predict(queries)).join())
                .asDoubleStream()
                .toArray(),
        row -> forest.predict(queries.get(row)),
        out -> serialize(forest, out));
  }

  private static Fitted regressor(
      DataFrame rows, Properties settings, DataFrame queries, ForkJoinPool pool) {
    smile.regression.RandomForest forest =
        smile.regression.RandomForest.fit(FORMULA, rows, settings);
    return new Fitted(
        () -> pool.submit(() -> forest.predict(queries)).join(),
        row -> forest.predict(queries.get(row)),
        out -> serialize(forest, out));
  }

  private static void serialize(Object forest, OutputStream out) throws IOException {
    ObjectOutputStream objects = new ObjectOutputStream(out);
    objects.writeObject(forest);
    objects.flush();
  }

  private static DataFrame frame(Dataset data, Dataset train) {
    Encoding encoding = new Encoding(train);
    double[][] rows = encoding.filled(data);
    List<BaseVector<?, ?, ?>> columns = new ArrayList<>();
    for (int j = 0; j < rows[0].length; j++) {
      int column = j;
      double[] values = Arrays.stream(rows).mapToDouble(row -> row[column]).toArray();
      String[] levels =
          IntStream.range(0, encoding.codes(j)).mapToObj(String::valueOf).toArray(String[]::new);
      columns.add(
          levels.length == 0
              ? DoubleVector.of("x" + j, values)
              : IntVector.of(
                  new StructField("x" + j, DataTypes.IntegerType, new NominalScale(levels)),
                  whole(values)));
    }
    double[] answers = data.answers(train.labels());
    columns.add(data.classes() ? IntVector.of("y", whole(answers)) : DoubleVector.of("y", answers));
    return DataFrame.of(columns.toArray(BaseVector<?, ?, ?>[]::new));
  }

  private static int[] whole(double[] values) {
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }
}
