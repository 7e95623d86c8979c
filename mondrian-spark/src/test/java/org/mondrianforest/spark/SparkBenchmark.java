package org.mondrianforest.spark;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.regression.RandomForestRegressor;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Times training beside MLlib's random forest on Friedman's first problem. docs/benchmarks.md has
 * its command.
 */
final class SparkBenchmark {
  private SparkBenchmark() {}

  private static Dataset<Row> friedman(SparkSession spark, long rows, int seed) {
    String[] names = IntStream.range(0, 10).mapToObj(j -> "x" + j).toArray(String[]::new);
    Dataset<Row> data =
        spark
            .range(0, rows, 1, spark.sparkContext().defaultParallelism())
            .selectExpr(
                IntStream.range(0, 10)
                    .mapToObj(j -> "rand(" + (seed + 1000 * j) + ") as x" + j)
                    .toArray(String[]::new))
            .selectExpr(
                "*",
                "10 * sin(pi() * x0 * x1) + 20 * pow(x2 - 0.5, 2) + 10 * x3 + 5 * x4 + randn("
                    + (seed + 20_000)
                    + ") as label");
    Dataset<Row> cached =
        new VectorAssembler()
            .setInputCols(names)
            .setOutputCol("features")
            .transform(data)
            .select("features", "label")
            .cache();
    checkState(cached.count() == rows);
    return cached;
  }

  /** Takes the number of rows, and of trees. */
  public static void main(String[] args) {
    SparkSession spark = LocalSpark.start();
    Dataset<Row> train = friedman(spark, Long.parseLong(args[0]), 1);
    Dataset<Row> test = friedman(spark, 50_000, 500);
    int trees = Integer.parseInt(args[1]);
    Map<String, Estimator<?>> contenders =
        ImmutableMap.of(
            "Mondrian, its defaults",
            new MondrianForestRegressor(),
            "Mondrian, 32M",
            new MondrianForestRegressor().setNumTrees(trees).setMemory(32 << 20),
            "MLlib, depth 5 (its default)",
            new RandomForestRegressor().setNumTrees(trees),
            "MLlib, depth 12",
            new RandomForestRegressor().setNumTrees(trees).setMaxDepth(12));
    System.out.println("| Forest | Seconds | RMSE |\n|---|---|---|");
    contenders.forEach(
        (name, estimator) -> {
          estimator.fit(test);
          long start = System.nanoTime();
          org.apache.spark.ml.Model<?> model = estimator.fit(train);
          double seconds = (System.nanoTime() - start) / 1e9;
          System.out.printf(
              Locale.ROOT,
              "| %s | %.1f | %.3f |%n",
              name,
              seconds,
              new RegressionEvaluator().evaluate(model.transform(test)));
        });
    spark.stop();
  }
}
