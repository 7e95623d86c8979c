package org.mondrianforest.bench;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;

/**
 * XGBoost4J with its defaults (histograms, depth 6, rate 0.3) for 100 rounds. It is told which
 * columns are categories.
 */
final class XgboostForest implements Contender {
  @Override
  public String title() {
    return "XGBoost4J";
  }

  @Override
  public Fit prepare(Dataset train, Dataset test, int threads) {
    Encoding encoding = new Encoding(train);
    int width = train.features().columns().size();
    String[] types =
        IntStream.range(0, width)
            .mapToObj(j -> encoding.codes(j) > 0 ? "c" : "q")
            .toArray(String[]::new);
    float[] rows = floats(Doubles.concat(encoding.coded(train)));
    float[] answers = floats(train.answers(train.labels()));
    float[] queries = floats(Doubles.concat(encoding.coded(test)));
    int classes = train.labels().labels().size();
    Map<String, Object> settings = new HashMap<>(Map.of("nthread", threads, "verbosity", 0));
    if (classes == 2) {
      settings.put("objective", "binary:logistic");
    } else if (classes > 2) {
      settings.putAll(Map.of("objective", "multi:softprob", "num_class", classes));
    }
    return () ->
        unchecked(
            () -> {
              // A matrix keeps its histograms, so each fit needs a new one.
              DMatrix matrix = new DMatrix(rows, answers.length, width, Float.NaN);
              matrix.setLabel(answers);
              matrix.setFeatureTypes(types);
              Booster booster = XGBoost.train(matrix, settings, TREES, Map.of(), null, null);
              matrix.dispose();
              IntFunction<float[]> query =
                  row -> Arrays.copyOfRange(queries, row * width, (row + 1) * width);
              return new Fitted(
                  () -> predict(booster, queries, width, classes),
                  row -> predict(booster, query.apply(row), width, classes)[0],
                  out -> out.write(unchecked(booster::toByteArray)),
                  Optional.of(booster::dispose),
                  Optional.of(() -> probabilities(booster, queries, width)));
            });
  }

  /** Predicts in place, as predictions of a matrix would be cached. */
  private static Stream<float[]> scores(Booster booster, float[] rows, int width) {
    return Arrays.stream(
        unchecked(() -> booster.inplace_predict(rows, rows.length / width, width, Float.NaN)));
  }

  private static double[][] probabilities(Booster booster, float[] rows, int width) {
    return scores(booster, rows, width)
        .map(
            scores ->
                scores.length == 1
                    ? new double[] {1 - scores[0], scores[0]}
                    : Doubles.toArray(Floats.asList(scores)))
        .toArray(double[][]::new);
  }

  private static double[] predict(Booster booster, float[] rows, int width, int classes) {
    return scores(booster, rows, width)
        .mapToDouble(
            scores ->
                classes > 2
                    ? Floats.indexOf(scores, Floats.max(scores))
                    : classes == 2 ? Math.rint(scores[0]) : scores[0])
        .toArray();
  }

  private static float[] floats(double[] values) {
    return Floats.toArray(Doubles.asList(values));
  }

  /** A call into the native library. */
  private interface Native<T> {
    T call() throws XGBoostError;
  }

  private static <T> T unchecked(Native<T> call) {
    try {
      return call.call();
    } catch (XGBoostError e) {
      throw new IllegalStateException(e);
    }
  }
}
