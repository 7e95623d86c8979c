package org.mondrianforest.state;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.mondrianforest.compiled.Estimator;
import org.mondrianforest.data.Table;
import org.mondrianforest.online.OnlineForest;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.TargetEncoding;

/** Answers from a stream's state as it was left, with the classes in sorted order. */
final class StreamEstimator implements Estimator {
  private final OnlineForest forest;
  private final int outputs;

  /** For each output, its place in the forest's answer. */
  private final int[] places;

  StreamEstimator(StreamContents window, TargetEncoding encoding, long budget, Workers workers) {
    forest = new OnlineForest(window.forest(), budget, workers);
    outputs = encoding.outputs();
    List<String> labels = encoding.labels();
    places = new int[outputs];
    if (!labels.isEmpty()) {
      Arrays.setAll(places, i -> window.labels().indexOf(labels.get(labels.size() - outputs + i)));
    }
  }

  @Override
  public double[] predict(Table features, Workers workers) {
    double[] estimates = new double[features.rows() * outputs];
    IntFunction<double[]> answers = forest.predictor(features);
    for (int row = 0; row < features.rows(); row++) {
      double[] answer = answers.apply(row);
      for (int output = 0; output < outputs; output++) {
        estimates[row * outputs + output] = answer[places[output]];
      }
    }
    return estimates;
  }

  @Override
  public long leafCount() {
    return forest.leafCount();
  }
}
