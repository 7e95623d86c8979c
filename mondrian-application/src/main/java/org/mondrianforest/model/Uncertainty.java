package org.mondrianforest.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.mondrianforest.DataException;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.Table;
import org.mondrianforest.ensemble.DebiasedStandardError;
import org.mondrianforest.naming.Words;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.ModelState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How sure a model is. What that takes is worked out once, when it is first asked for. */
final class Uncertainty {
  private static final Logger log = LoggerFactory.getLogger(Uncertainty.class);

  private final ModelState state;
  private final Workers workers;
  private final Supplier<ConformalScores> conformal = Suppliers.memoize(this::findConformal);
  private final Supplier<Function<Table, double[]>> spread = Suppliers.memoize(this::growSpread);
  private final Supplier<DebiasedStandardError> meanError = Suppliers.memoize(this::growMeanError);

  Uncertainty(ModelState state, Workers workers) {
    this.state = state;
    this.workers = workers;
  }

  @CanIgnoreReturnValue
  static double checkLevel(double level) {
    checkArgument(
        level > 0 && level < 1, "a level must be between 0 and 1, such as 0.9, not %s", level);
    return level;
  }

  private ConformalScores findConformal() {
    Form form = Form.of(state.contents());
    form.require("give intervals", Form.ROWS, Form.CELLS, Form.PREDICTION_ONLY);
    Optional<ConformalScores> found =
        state.contents() instanceof Rows rows
            ? new ConformalCalibrator(state, workers).ofRows(rows)
            : state.metadata().conformal();
    return found.orElseThrow(
        () ->
            new DataException(
                form == Form.CELLS
                    ? "this model cannot give intervals: it keeps no rows, and was made by update,"
                        + " merge or --like, which measure no errors; train it afresh, or with a"
                        + " larger --memory"
                    : "there are too few rows for intervals, which take at least "
                        + CrossValidator.MIN_ROWS));
  }

  private Function<Table, double[]> growSpread() {
    return conformal.get().spread().orElseThrow().grow(workers);
  }

  private DebiasedStandardError growMeanError() {
    if (!state.recipe().isDebiased() || !(state.contents() instanceof Rows rows)) {
      throw new DataException(
          "this model cannot give a confidence interval for the mean; train it with --method plain"
              + " --debias");
    }
    return new DebiasedStandardError(state.recipe(), state.examples(rows), workers);
  }

  /** Returns half the width of each row's interval for a new y. */
  double[] halfWidths(Table features, double level) {
    double threshold = conformal.get().threshold(level);
    return Arrays.stream(spread.get().apply(features)).map(size -> threshold * size).toArray();
  }

  /** Returns half the width of each row's interval for the mean, or NaN where there is none. */
  double[] halfWidthsOfMean(Table features, double level) {
    double z = NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2);
    double[] halfWidths =
        Arrays.stream(meanError.get().at(features, workers)).map(error -> z * error).toArray();
    long blank = Arrays.stream(halfWidths).filter(Double::isNaN).count();
    if (blank > 0) {
      log.warn(
          "{} had too few training rows near them for a confidence interval; a smaller --lifetime"
              + " widens the cells",
          Words.count(blank, "row"));
    }
    return halfWidths;
  }

  /**
   * Returns each row's set of labels, in the order of the classes. It always holds the predicted
   * one.
   */
  List<List<String>> sets(Classifications answers, double level) {
    double threshold = conformal.get().threshold(level);
    List<String> labels = answers.classes().labels();
    return IntStream.range(0, answers.rows())
        .mapToObj(
            row -> {
              double[] probabilities = answers.probabilities(row);
              return IntStream.range(0, labels.size())
                  .filter(
                      label ->
                          1 - probabilities[label] <= threshold
                              || labels.get(label).equals(answers.label(row)))
                  .mapToObj(labels::get)
                  .toList();
            })
        .toList();
  }
}
