package org.mondrianforest.bench;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;

/**
 * XGBoost4J with its defaults (histograms, depth 6, rate 0.3) for 100 rounds. Categories are
 * one-hot.
 */
final class XgboostForest implements Contender {
  @Override
  public String title() {
    return "XGBoost4J";
  }

  @Override
  public Fit prepare(Dataset train, Dataset test, int threads) {
    Encoding encoding = new Encoding(train);
    int width = encoding.width();
    float[] rows = floats(Doubles.concat(encoding.oneHot(train)));
    float[] answers = floats(train.answers(train.labels()));
    float[] queries = floats(Doubles.concat(encoding.oneHot(test)));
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
              Booster booster = XGBoost.train(matrix, settings, TREES, Map.of(), null, null);
              matrix.dispose();
              return new Fitted(
                  () -> predict(booster, queries, width, classes),
                  row ->
                      predict(
                          booster,
                          Arrays.copyOfRange(queries, row * width, (row + 1) * width),
                          width,
                          classes)[0],
                  out -> out.write(unchecked(booster::toByteArray)),
                  Optional.of(booster::dispose));
            });
  }

  /** Predicts in place, as predictions of a matrix would be cached. */
  private static double[] predict(Booster booster, float[] rows, int width, int classes) {
    return Arrays.stream(
            unchecked(() -> booster.inplace_predict(rows, rows.length / width, width, Float.NaN)))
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
