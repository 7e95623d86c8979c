package org.mondrianforest.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.CopyDetector;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.tuning.HeldOutAveraging;
import org.mondrianforest.tuning.Preset;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds a model's {@link OutOfSample} estimates. Fewer than ten rows have none.
 *
 * @param state the model
 * @param rows its rows, with an entry for each
 * @param scoring what is held out together
 * @param workers the threads
 */
public record Validator(ModelState state, Rows rows, Grouping scoring, Workers workers) {
  /** With this many times the rows that a recipe was tuned on, its optimism no longer counts. */
  private static final int DILUTED = 10;

  /**
   * A left-out row gets one booster's estimate, whose error may be this many times that of five.
   */
  private static final double ONE_BOOSTER = 1.25;

  /** A column that was chosen by chance takes up to 15 rows' worth of variance off the error. */
  private static final int ROWS_PER_SCREENED_COLUMN = 300;

  /** The errors of the tuning rows only teach the spread, which takes fewer than these. */
  private static final int MAX_TUNING_ROWS = 16_000;

  private static final Logger log = LoggerFactory.getLogger(Validator.class);

  /** Tells whether a model's own rows chose its inputs, and are too few for that not to count. */
  public static boolean isFlatteredByScreening(ModelState state) {
    return state.roles().rules().screened()
        && state.metadata().provenance().tunedRows().size() > 0
        && state.contents().count()
            < (long) ROWS_PER_SCREENED_COLUMN * state.recipe().schema().fields().size();
  }

  /** Warns where errors are measured that do not allow for the choice of the inputs. */
  public static void warnIfFlatteredByScreening(ModelState state) {
    if (isFlatteredByScreening(state)) {
      log.warn(
          "the model's inputs were chosen from a wide table by these same rows, so the errors that"
              + " are measured now are too small, and its intervals too narrow; train it afresh on"
              + " all the columns to measure them fairly");
    }
  }

  /** Prepares for the rows that a model keeps, which must be some. */
  public static Validator of(ModelState state, Workers workers) {
    Rows rows =
        state.roles().withoutKeys(state.contents().requireRows("be scored")).compact().expanded();
    return new Validator(
        state, rows, CopyDetector.forScoring(state.roles().grouping(), rows), workers);
  }

  /** Grows the model's recipe on the rows, as the methods below need it. */
  public Ensemble grow() {
    StagePipeline pipeline = state.pipeline(rows, workers.silent());
    return holdsOutRows() ? pipeline.growLeavingOut() : pipeline.grow();
  }

  private boolean holdsOutRows() {
    return scoring instanceof Grouping.None;
  }

  private boolean isDiluted() {
    return rows.size() >= (long) DILUTED * state.metadata().tunedOn();
  }

  private boolean hasUntunedFifth() {
    return Examples.holdsOut(rows.size()) && (isDiluted() || state.metadata().holdsOut());
  }

  /**
   * Returns the estimates that best stand for new rows, given the recipe as it was grown on these.
   */
  public Optional<OutOfSample> run(Ensemble grown) {
    warnIfFlatteredByScreening(state);
    if (holdsOutRows() && grown.leftOut().isPresent() && (hasUntunedFifth() || isDiluted())) {
      return ofRecipe(grown);
    }
    Optional<OutOfSample> refitted = run(FoldFitter.refitting(state, workers.silent()));
    if (refitted.isEmpty() || state.metadata().isTunedOn(rows)) {
      return refitted;
    }
    // Keeping the recipe flatters it on the rows that it was tuned on, and refitting flatters one
    // that no longer suits the rows. So the worse of the two counts.
    boolean boosted = holdsOutRows() && !grown.stored().stages().isEmpty();
    double allowed = (boosted ? ONE_BOOSTER : 1) * refitted.get().meanError(state.encoding());
    return ofRecipe(grown)
        .filter(kept -> kept.meanError(state.encoding()) > allowed)
        .or(() -> refitted);
  }

  /**
   * Returns the estimates of a fitter, which is given the rest of the rows for each part that is
   * held out.
   */
  public Optional<OutOfSample> run(FoldFitter fitter) {
    return run(fitter, Folds.COUNT);
  }

  /**
   * Returns the estimates for a model whose columns were chosen by these rows' targets. Every row
   * took part in that, so the choice is made again without those that are scored.
   */
  public Optional<OutOfSample> ofScreened() {
    return run(
        FoldFitter.refitting(state, workers.silent()),
        holdsOutRows() && Examples.holdsOut(rows.size()) ? 1 : Folds.COUNT);
  }

  private Optional<OutOfSample> run(FoldFitter fitter, int mostFolds) {
    if (rows.size() < ConformalScores.MIN_ROWS) {
      return Optional.empty();
    }
    // Only strict STAR depends on the order of the table. Nothing else may.
    boolean inHalves = state.config().method().keepsHalf(state.recipe().strict());
    RowSplitter split = new RowSplitter(inHalves ? rows : rows.compact().expanded(), scoring);
    return OutOfSample.of(
        split,
        split.forScore(state.encoding()).stream().limit(mostFolds).toList(),
        state.encoding(),
        fitter,
        workers.progress());
  }

  /** Returns the estimates of the recipe as it is, given how it was grown on these rows. */
  public Optional<OutOfSample> ofRecipe(Ensemble grown) {
    if (!holdsOutRows() || rows.size() < ConformalScores.MIN_ROWS) {
      return ofRegrownFolds();
    }
    Examples examples = grown.examples();
    TargetEncoding encoding = state.encoding();
    if (!hasUntunedFifth()) {
      OutOfSample all = select(grown, grown.leftOut().orElseThrow(), examples.all());
      return all.ranksUnfairly(encoding) ? ofRegrownFolds() : Optional.of(all.ofGivenRecipe());
    }
    // Boosters fitted afresh would flatter splits that were chosen for other rows.
    Preset preset = MethodFit.preset(state.config().method());
    double[] estimates =
        state.metadata().isTunedOn(rows)
            ? HeldOutAveraging.of(grown, preset, workers.silent())
            : grown.leftOut().orElseThrow();
    OutOfSample fifth = select(grown, estimates, examples.heldOut());
    OutOfSample rest = select(grown, estimates, Examples.thin(examples.tuning(), MAX_TUNING_ROWS));
    if (fifth.ranksUnfairly(encoding)) {
      FoldFitter fitter =
          state.metadata().isTunedOn(rows)
              ? FoldFitter.refitting(state, workers.silent())
              : this::regrow;
      fifth =
          OutOfSample.of(
              scoring, encoding, rowsOf(examples, examples.tuning(), rows), fifth.rows(), fitter);
    }
    return Optional.of(fifth.beside(rest));
  }

  private Optional<OutOfSample> ofRegrownFolds() {
    return run(this::regrow).map(OutOfSample::ofGivenRecipe);
  }

  private double[] regrow(Rows train, Table test) {
    return state
        .pipeline(train, workers.silent())
        .grow()
        .compiled()
        .predict(test, workers.silent());
  }

  private OutOfSample select(Ensemble grown, double[] estimates, int[] chosen) {
    Rows own = rowsOf(grown.examples(), chosen, rows);
    double[] answers = Vectors.select(estimates, state.encoding().outputs(), chosen);
    grown.compiled().baseline().restore(own.features(), answers);
    // The naive answer reads no input but the exposure.
    Table features = rows.features();
    Rows narrow =
        rows.withFeatures(
            features.withColumns(state.roles().exposure().map(features::column).stream().toList()));
    Rows all = rowsOf(grown.examples(), grown.examples().all(), narrow);
    return new OutOfSample(
        scoring,
        own,
        answers,
        state.encoding().naive(all, own),
        List.of(chosen.length),
        false,
        Optional.empty());
  }

  private static Rows rowsOf(Examples examples, int[] chosen, Rows given) {
    int[] originals = new int[chosen.length];
    Arrays.setAll(originals, i -> examples.original(chosen[i]));
    return given.select(originals);
  }
}
