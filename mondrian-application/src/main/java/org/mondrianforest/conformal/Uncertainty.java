package org.mondrianforest.conformal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.mondrianforest.DataException;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.Table;
import org.mondrianforest.ensemble.DebiasedStandardError;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.ModelState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How sure a model is. What that takes is worked out once, when it is first asked for. */
public final class Uncertainty {
  private static final Logger log = LoggerFactory.getLogger(Uncertainty.class);

  private final ModelState state;
  private final Workers workers;
  private final Supplier<ConformalScores> conformal = Suppliers.memoize(this::findConformal);
  private final Supplier<Function<Table, double[]>> spread = Suppliers.memoize(this::growSpread);
  private final Supplier<DebiasedStandardError> meanError = Suppliers.memoize(this::growMeanError);

  public Uncertainty(ModelState state, Workers workers) {
    this.state = state;
    this.workers = workers;
  }

  @CanIgnoreReturnValue
  public static double checkLevel(double level) {
    checkArgument(
        level > 0 && level < 1, "a level must be between 0 and 1, such as 0.9, not %s", level);
    return level;
  }

  private ConformalScores findConformal() {
    Contents contents = state.contents();
    contents.requireBatch("give intervals");
    return contents
        .keptRows()
        .flatMap(new ConformalCalibrator(state, workers)::ofRows)
        .or(state.metadata()::conformal)
        .orElseThrow(contents::noIntervals);
  }

  private Function<Table, double[]> growSpread() {
    return conformal.get().spread().orElseThrow().grow(workers);
  }

  private DebiasedStandardError growMeanError() {
    if (!state.config().method().isDebiased()) {
      throw DataException.of(
          "this model cannot give a confidence interval for the mean; train it with %s %s",
          Setting.METHOD_PLAIN, Setting.DEBIAS);
    }
    Rows rows = state.contents().requireRows("give a confidence interval for the mean");
    return new DebiasedStandardError(state.recipe(), state.examples(rows), workers);
  }

  /** Returns half the width of each row's interval for a new y. */
  public double[] halfWidths(Table features, double level) {
    double threshold = conformal.get().threshold(level);
    return Arrays.stream(spread.get().apply(features)).map(size -> threshold * size).toArray();
  }

  /** Returns half the width of each row's interval for the mean, or NaN where there is none. */
  public double[] halfWidthsOfMean(Table features, double level) {
    double z = NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2);
    double[] halfWidths =
        Arrays.stream(meanError.get().at(features, workers)).map(error -> z * error).toArray();
    long blank = Arrays.stream(halfWidths).filter(Double::isNaN).count();
    if (blank > 0) {
      log.warn(
          "{} had too few training rows near them for a confidence interval; a smaller {} widens"
              + " the cells",
          Words.count(blank, "row"),
          Setting.LIFETIME);
    }
    return halfWidths;
  }

  /** Returns each row's set of labels, in the order of the classes. It holds the predicted one. */
  public List<List<String>> sets(Classifications answers, double level) {
    double threshold = conformal.get().threshold(level);
    List<List<String>> sets = new ArrayList<>();
    for (int row = 0; row < answers.rows(); row++) {
      double[] probabilities = answers.probabilities(row);
      List<String> set = new ArrayList<>();
      for (int i = 0; i < probabilities.length; i++) {
        String label = answers.classes().labels().get(i);
        if (1 - probabilities[i] <= threshold || label.equals(answers.label(row))) {
          set.add(label);
        }
      }
      sets.add(set);
    }
    return sets;
  }
}
