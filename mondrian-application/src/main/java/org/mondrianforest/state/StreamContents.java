package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mondrianforest.DataException;
import org.mondrianforest.compiled.Estimator;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.message.Setting;
import org.mondrianforest.online.OnlineForestState;
import org.mondrianforest.parallel.Workers;

/**
 * The state of a stream, which depends on the order of its rows. It can predict and resume.
 *
 * @param forest the trees and the latest rows
 * @param count the rows that were learned
 * @param labels the classes, in order of first sight
 * @param guessed whether the task was inferred from a first target of 0 or 1
 */
public record StreamContents(
    OnlineForestState forest, long count, List<String> labels, boolean guessed)
    implements Contents {

  public StreamContents {
    checkArgument(labels.size() == forest.classes(), "the classes do not fit the stream");
  }

  @Override
  public Estimator grow(ModelState state, Workers workers) {
    ModelState.checkFitsHeap(forest.targets().length * forest.bytesOfRow());
    return new StreamEstimator(this, state.encoding(), state.config().budget(), workers);
  }

  @Override
  public Map<String, Set<String>> levels() {
    return FeatureSummary.levelsOf(forest.features());
  }

  @Override
  public Map<String, Histogram> histograms() {
    return Histogram.of(
        forest.features(), Vectors.repeat(new double[] {1}, forest.features().rows()));
  }

  @Override
  public double[] importance(ModelState state, Workers workers) {
    return state.importance(forest.examples(), workers);
  }

  @Override
  public DataException refusal(String action) {
    return DataException.of(
        "this model cannot %s: it is a stream's, which depends on the order of its rows; use %s, or"
            + " make one with %s",
        action, Setting.RESUME, Setting.TRAIN);
  }

  @Override
  public FeatureSummary summary() {
    return FeatureSummary.NONE;
  }

  @Override
  public void requireBatch(String action) {
    throw refusal(action);
  }
}
