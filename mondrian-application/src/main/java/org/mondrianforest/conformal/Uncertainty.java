package org.mondrianforest.conformal;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mondrianforest.DataException;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.ensemble.DebiasedStandardError;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.ColumnRange;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.ModelState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How sure a model is. What that takes is worked out once, when it is first asked for. */
public final class Uncertainty {
  private static final Logger log = LoggerFactory.getLogger(Uncertainty.class);

  private final ModelState state;
  private final Workers workers;
  private final Supplier<ConformalScores> conformal;

  private final Supplier<RowPredictor> spreadOfRow;
  private final Supplier<DebiasedStandardError> meanError = Suppliers.memoize(this::growMeanError);
  private final Supplier<LocalQuantiles> localQuantiles;

  private final Supplier<UnusualValues> unusual;
  private final Supplier<Widening> widening;

  /**
   * Takes a model's state, its held-out errors, its ranges, and the function that gives its
   * estimates.
   */
  public Uncertainty(
      ModelState state,
      Workers workers,
      Supplier<Optional<ConformalScores>> errors,
      Supplier<UnusualValues> unusual,
      Function<Table, double[]> estimator) {
    conformal =
        Suppliers.memoize(
            () -> {
              state.contents().requireBatch("give intervals");
              return errors.get().orElseThrow(state.contents()::noIntervals);
            });
    spreadOfRow = Suppliers.memoize(() -> conformal.get().spread().orElseThrow().forRows());
    localQuantiles = Suppliers.memoize(() -> new LocalQuantiles(conformal.get()));
    this.unusual = unusual;
    widening = Suppliers.memoize(() -> new Widening(unusual.get(), state.contents(), estimator));
    this.state = state;
    this.workers = workers;
  }

  @CanIgnoreReturnValue
  public static double checkLevel(double level) {
    checkArgument(
        level > 0 && level < 1, "a level must be between 0 and 1, such as 0.9, not %s", level);
    return level;
  }

  /**
   * Finds the held-out errors now.
   *
   * @throws DataException if the model cannot give intervals
   */
  public void prepare() {
    requireNonNull(conformal.get());
  }

  private double[] spread(Table features) {
    return conformal.get().spread().orElseThrow().at(features, workers);
  }

  private boolean isAdjusted() {
    return conformal.get().rule() == ConformalScores.Rule.ADJUSTED;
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

  /** Returns the ends of each row's interval for a new y, given its estimate. */
  public Offsets intervals(Table features, double[] estimates, double level) {
    double[] ends = conformal.get().ends(level);
    Offsets offsets = Offsets.of(spread(features), ends[0], ends[1]);
    if (isAdjusted()) {
      widen(features, estimates, offsets, level);
    }
    return stoppedAtZero(offsets, estimates);
  }

  /**
   * Returns some quantiles of each row's y, given in increasing order, as {@code [quantile][row]}.
   * They never cross.
   */
  public double[][] quantiles(Table features, double[] estimates, double[] shares) {
    double[] sizes = spread(features);
    Optional<ColumnRange> targets = targetRange();
    double least = targets.map(ColumnRange::least).orElse(-Double.MAX_VALUE);
    double greatest = targets.map(ColumnRange::greatest).orElse(Double.MAX_VALUE);
    if (!state.recipe().baseline().isNone()) {
      // A trend or an exposure can take a target out of its range.
      least = least >= 0 ? 0 : -Double.MAX_VALUE;
      greatest = Double.MAX_VALUE;
    }
    double[][] quantiles = new double[shares.length][estimates.length];
    for (int i = 0; i < shares.length; i++) {
      double share = shares[i];
      double[] errors = localQuantiles.get().errors(share, sizes);
      Offsets offsets = new Offsets(errors, errors.clone());
      if (share != 0.5) {
        widen(features, estimates, offsets, Math.abs(2 * share - 1));
      }
      for (int row = 0; row < estimates.length; row++) {
        double value =
            share < 0.5 ? offsets.lower(row, estimates[row]) : offsets.upper(row, estimates[row]);
        quantiles[i][row] =
            Doubles.constrainToRange(value, i == 0 ? least : quantiles[i - 1][row], greatest);
      }
    }
    return quantiles;
  }

  /** Returns the same for a single row that has no unusual value. */
  public Offsets intervalOfUsual(SingleRow row, double[] estimate, double level) {
    double[] ends = conformal.get().ends(level);
    return stoppedAtZero(Offsets.of(spreadOfRow.get().predict(row), ends[0], ends[1]), estimate);
  }

  private void widen(Table features, double[] estimates, Offsets offsets, double level) {
    widening
        .get()
        .forMissingValues(features, estimates, offsets, level, conformal.get(), this::spread);
    widening.get().forFarValues(features, estimates, offsets);
  }

  private Offsets stoppedAtZero(Offsets offsets, double[] estimates) {
    if (isAdjusted()) {
      targetRange()
          .ifPresent(range -> offsets.stopAtZero(estimates, range.least(), range.greatest()));
    }
    return offsets;
  }

  private Optional<ColumnRange> targetRange() {
    return unusual.get().range(state.roles().target()).filter(range -> !range.extremes().isEmpty());
  }

  /** Returns the ends of each row's interval for the mean, or NaN where there is none. */
  public Offsets intervalsOfMean(Table features, double level) {
    double z = NormalQuantile.halfWidth(level);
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
    return Offsets.of(halfWidths, -1, 1);
  }

  /** Returns each row's set of labels, in the order of the classes. It holds the predicted one. */
  public List<List<String>> sets(Table features, Classifications answers, double level) {
    double threshold = conformal.get().threshold(level);
    List<BitSet> sets = sets(answers, threshold);
    if (isAdjusted()) {
      Function<double[], List<BitSet>> setsOf =
          estimates -> sets(classify(estimates, answers.classes()), threshold);
      widening.get().forMissingValues(features, sets, level, setsOf);
    }
    return Lists.transform(sets, set -> labels(set, answers));
  }

  /**
   * Reads this model's estimates in some classes. A live model may since have gained or lost one.
   */
  private Classifications classify(double[] estimates, Classes classes) {
    TargetEncoding.Labelled now = new TargetEncoding.Labelled(classes, classes);
    boolean same = classes.labels().equals(state.encoding().labels());
    return now.classify(same ? estimates : now.from(state.encoding(), estimates));
  }

  /** Returns the same for a single row that has no unusual value. */
  public List<String> setOfUsual(Classifications answer, double level) {
    return labels(sets(answer, conformal.get().threshold(level)).get(0), answer);
  }

  private static List<String> labels(BitSet set, Classifications answers) {
    return set.stream().mapToObj(answers.classes().labels()::get).toList();
  }

  private static List<BitSet> sets(Classifications answers, double threshold) {
    List<BitSet> sets = new ArrayList<>();
    for (int row = 0; row < answers.rows(); row++) {
      double[] probabilities = answers.probabilities(row);
      BitSet set = new BitSet();
      for (int i = 0; i < probabilities.length; i++) {
        set.set(i, 1 - probabilities[i] <= threshold);
      }
      set.set(answers.classes().indexOf(answers.label(row)));
      sets.add(set);
    }
    return sets;
  }
}
