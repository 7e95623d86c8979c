package org.mondrianforest.conformal;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.mondrianforest.budget.ExportedEnsemble;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.dataset.HeldOut;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.CopyDetector;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.tuning.DefaultEstimator;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.tuning.HeldOutAveraging;
import org.mondrianforest.tuning.Preset;
import org.mondrianforest.validation.CrossValidator;
import org.mondrianforest.validation.FoldFitter;
import org.mondrianforest.validation.GroupValidator;
import org.mondrianforest.validation.OutOfSample;

/** Finds out-of-sample errors of a model, and turns them into its {@link ConformalScores}. */
public final class ConformalCalibrator {
  private static final int SPREAD_ROWS = 4000;
  private static final int SPREAD_TREES = 20;
  private static final double SPREAD_FLOOR = 0.1;

  /** With this many times the rows that a recipe was tuned on, its optimism no longer counts. */
  private static final int DILUTED = 10;

  /**
   * A left-out row gets one booster's estimate, whose error may be this many times that of five.
   */
  private static final double ONE_BOOSTER = 1.25;

  /** With fewer errors than this, each tail has too few to be told from the other. */
  private static final int MIN_SIGNED = 40;

  private static final int ENOUGH_ERRORS = 3000;

  private final ModelState state;
  private final Workers workers;

  public ConformalCalibrator(ModelState state, Workers workers) {
    this.state = state;
    this.workers = workers;
  }

  /**
   * Returns the scores from training, or else works from the rows that the model has now. There are
   * none if those are too few.
   */
  public Optional<ConformalScores> find() {
    return state.metadata().conformal().or(() -> state.contents().keptRows().flatMap(this::ofRows));
  }

  private Optional<ConformalScores> ofRows(Rows kept) {
    Rows rows = kept.compact().expanded();
    if (rows.size() < ConformalScores.MIN_ROWS) {
      return Optional.empty();
    }
    Grouping grouping =
        state.config().version1Intervals()
            ? state.roles().grouping()
            : CopyDetector.forScoring(state.roles().grouping(), rows);
    return grouping instanceof Grouping.None ? ofSingleRows(rows) : ofGroups(rows, grouping);
  }

  private Optional<ConformalScores> ofGroups(Rows rows, Grouping grouping) {
    GroupValidator validator = new GroupValidator(rows, state.encoding(), grouping);
    Optional<OutOfSample> refitted =
        validator.run(
            workers, FoldFitter.refitting(state, state.settings(state.config().trees(), workers)));
    if (refitted.isPresent() && rows.size() != state.metadata().tunedOn()) {
      // The recipe may no longer suit the rows, so the worse of the two counts.
      OutOfSample regrown =
          validator.run(workers, FoldFitter.regrowing(state, workers)).orElseThrow();
      if (meanError(regrown.rows(), regrown.estimates())
          > meanError(regrown.rows(), refitted.get().estimates())) {
        return of(regrown);
      }
    }
    return refitted.flatMap(this::of);
  }

  /** Works from the errors of rows that were held out in groups, unless they are too few. */
  public Optional<ConformalScores> of(OutOfSample held) {
    return held.rows().size() < ConformalScores.MIN_ROWS
        ? Optional.empty()
        : Optional.of(ofAll(held.rows(), held.estimates(), held.grouping().fittedTo(held.rows())));
  }

  private Optional<ConformalScores> ofSingleRows(Rows rows) {
    Examples examples = state.examples(rows);
    Ensemble grown = StagePipeline.grow(state.recipe(), examples, examples.all(), workers);
    // Boosters fitted afresh would flatter boosted trees whose splits were chosen for other rows.
    boolean asTrained = rows.size() == state.metadata().tunedOn() && state.metadata().holdsOut();
    HeldOut each =
        asTrained
            ? HeldOutAveraging.of(grown, examples, state.preset().boosting(), workers)
            : grown.heldOut();
    Rows sorted = rows.select(each.rows());
    double[] estimates = each.estimates();
    boolean diluted = rows.size() >= (long) DILUTED * state.metadata().tunedOn();
    if (Examples.holdsOut(rows.size()) && (diluted || state.metadata().holdsOut())) {
      boolean few =
          examples.heldOut().length < ENOUGH_ERRORS
              && state.roles().isRegression()
              && !state.config().version1Intervals();
      return Optional.of(
          few
              ? splitWidely(sorted, estimates, examples.tuning(), examples.heldOut())
              : split(sorted, estimates, examples.tuning(), examples.heldOut()));
    }
    if (!diluted) {
      // Leaving a row out flatters a recipe that was tuned on it, and refitting flatters one
      // that no longer suits the rows. So the worse of the two counts.
      FitSettings settings = state.settings(OptionalInt.of(state.recipe().trees()), workers);
      CrossValidator validator = new CrossValidator(sorted, state.encoding());
      double[] refitted = validator.outOfFold(workers, FoldFitter.refitting(state, settings));
      double allowance = state.recipe().boosted().isPresent() ? ONE_BOOSTER : 1;
      if (allowance * meanError(sorted, refitted) > meanError(sorted, estimates)) {
        estimates = refitted;
      }
    }
    return Optional.of(ofAll(sorted, estimates));
  }

  /**
   * A small fifth gives unsteady quantiles, so half of the tuning rows are scored too. Where their
   * errors are clearly of another size than the held-out ones, they are brought to that size.
   */
  private ConformalScores splitWidely(Rows rows, double[] estimates, int[] tuning, int[] heldOut) {
    double[] errors = errors(rows, estimates);
    Stats held = Stats.of(absolute(Vectors.select(errors, 1, heldOut)));
    double tuned = Stats.meanOf(absolute(Vectors.select(errors, 1, tuning)));
    double margin = 2 * held.sampleStandardDeviation() / Math.sqrt(heldOut.length);
    double factor = Math.abs(held.mean() - tuned) > margin && tuned > 0 ? held.mean() / tuned : 1;
    for (int row : tuning) {
      errors[row] =
          Doubles.constrainToRange(errors[row] * factor, -Double.MAX_VALUE, Double.MAX_VALUE);
    }
    int half = tuning.length / 2;
    return splitErrors(
        rows,
        errors,
        Arrays.copyOf(tuning, half),
        Ints.concat(heldOut, Arrays.copyOfRange(tuning, half, tuning.length)));
  }

  /** Learns the spread on some rows, and scores others. The estimates must be out-of-sample. */
  public ConformalScores split(Rows rows, double[] estimates, int[] learning, int[] judging) {
    return splitErrors(rows, errors(rows, estimates), learning, judging);
  }

  private ConformalScores splitErrors(Rows rows, double[] errors, int[] learning, int[] judging) {
    Grouping none = new Grouping.None();
    Rows judged = rows.select(judging);
    double[] scores = Vectors.select(errors, 1, judging);
    if (!state.roles().isRegression()) {
      return rank(scores, new double[0], judged, none, Optional.empty());
    }
    ConformalScores.Spread spread = spread(sizes(rows, errors).select(learning), none);
    double[] spreads = spread.grow(workers).apply(judged.features());
    return rank(relativeTo(scores, spreads), spreads, judged, none, Optional.of(spread));
  }

  /** Cross-validates the spread, for rows too few to split. The estimates must be out-of-sample. */
  public ConformalScores ofAll(Rows rows, double[] estimates) {
    return ofAll(rows, estimates, new Grouping.None());
  }

  private ConformalScores ofAll(Rows rows, double[] estimates, Grouping grouping) {
    double[] errors = errors(rows, estimates);
    if (!state.roles().isRegression()) {
      return rank(errors, new double[0], rows, grouping, Optional.empty());
    }
    Rows sizes = sizes(rows, errors);
    double[] spreads =
        new CrossValidator(sizes, state.encoding(), grouping)
            .outOfFold(workers, (train, test) -> spread(train, grouping).grow(workers).apply(test));
    return rank(
        relativeTo(errors, spreads), spreads, rows, grouping, Optional.of(spread(sizes, grouping)));
  }

  private ConformalScores rank(
      double[] errors,
      double[] spreads,
      Rows rows,
      Grouping grouping,
      Optional<ConformalScores.Spread> spread) {
    // Errors over time lean one way in one period, and the other way in the next.
    boolean signed =
        spread.isPresent()
            && !state.config().version1Intervals()
            && rows.size() >= MIN_SIGNED
            && !(grouping instanceof Grouping.ByTime);
    double[] scores = signed ? errors : absolute(errors);
    // Few groups pin an interval down poorly, so each counts for half, which errs on the wide side.
    double size =
        grouping instanceof Grouping.ByColumn
            ? new Groups(grouping.apply(rows, Targets.of(scores))).effectiveSize(scores) / 2
            : scores.length;
    return ConformalScores.of(
        scores, rows.totalWeights(), size, spread, signed ? spreads : new double[0]);
  }

  private static Rows sizes(Rows rows, double[] errors) {
    return rows.withTarget(NumberColumn.of(rows.target().name(), absolute(errors)));
  }

  private static double[] absolute(double[] errors) {
    return Arrays.stream(errors).map(Math::abs).toArray();
  }

  private double meanError(Rows rows, double[] estimates) {
    return Stats.meanOf(absolute(errors(rows, estimates)));
  }

  private static double[] relativeTo(double[] errors, double[] spreads) {
    return IntStream.range(0, errors.length)
        .mapToDouble(row -> Doubles.constrainToRange(errors[row] / spreads[row], -1e100, 1e100))
        .toArray();
  }

  /** Returns each number less its estimate, or 1 less the probability of each class. */
  private double[] errors(Rows rows, double[] estimates) {
    double[] errors = new double[rows.size()];
    if (state.encoding() instanceof TargetEncoding.Labelled labelled) {
      Classifications answers = labelled.classify(estimates);
      for (int row = 0; row < errors.length; row++) {
        int label = labelled.classes().indexOf(rows.target().text(row));
        errors[row] = label < 0 ? 1 : 1 - answers.probabilities(row)[label];
      }
    } else {
      NumberColumn actual = (NumberColumn) rows.target();
      Arrays.setAll(
          errors,
          i ->
              Doubles.constrainToRange(
                  actual.get(i) - estimates[i], -Double.MAX_VALUE, Double.MAX_VALUE));
    }
    return errors;
  }

  private ConformalScores.Spread spread(Rows sizes, Grouping grouping) {
    Rows sample =
        sizes.select(Examples.thin(IntStream.range(0, sizes.size()).toArray(), SPREAD_ROWS));
    Targets targets = grouping.apply(sample, state.encoding().targets(sample));
    Examples examples = new Examples(sample.features(), targets);
    RandomSource source = state.recipe().source();
    FitSettings settings =
        new FitSettings(OptionalInt.of(SPREAD_TREES), source, false, false, workers);
    Recipe recipe =
        DefaultEstimator.fit(sample.features(), targets, Preset.FORESTS, settings).recipe();
    double floor = SPREAD_FLOOR * SquaredLoss.mean(examples.targets())[0] * examples.scale();
    return new ConformalScores.Spread(
        recipe, ExportedEnsemble.of(recipe, examples, workers), Math.max(Double.MIN_NORMAL, floor));
  }
}
