package org.mondrianforest.validation;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.compiled.Estimator;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.Histogram;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.RowContents;
import org.mondrianforest.state.TrainingMetadata;
import org.mondrianforest.tuning.FitSettings;

/**
 * Gives a model what follows from its out-of-sample estimates. Training does that at once if it
 * scores. Any other model of rows gets it when it is saved, or first asked for an interval.
 */
public final class ModelCompletion {
  private ModelCompletion() {}

  /** Returns the runtime of a state whose trees are still to be grown. */
  public static ModelRuntime runtime(ModelState state, Workers workers) {
    return runtime(state, workers, null);
  }

  /** Returns the runtime of a state, with its trees if they have been grown. */
  public static ModelRuntime runtime(ModelState state, Workers workers, @Nullable Estimator grown) {
    return new ModelRuntime(state, workers, grown, ModelCompletion::complete);
  }

  /**
   * Returns a state with the intervals of some estimates, and with their score if that is wanted.
   */
  public static ModelState with(
      ModelState state, Optional<OutOfSample> given, FitSettings settings) {
    Optional<OutOfSample> held = given.map(found -> found.withHeavyRowsCapped(state));
    Optional<Validation> score =
        held.filter(found -> settings.scored()).map(found -> found.score(state.encoding()));
    return withIntervals(state.scored(score), held, settings.workers());
  }

  private static ModelState withIntervals(
      ModelState state, Optional<OutOfSample> held, Workers workers) {
    TrainingMetadata metadata =
        state.metadata().with(held.flatMap(new ConformalCalibrator(state, workers.silent())::of));
    return state.with(
        held.map(
                found ->
                    metadata.with(
                        Histogram.ofAnswers(
                            state.encoding(), found.estimates(), found.rows().copies())))
            .orElse(metadata));
  }

  private static ModelState complete(ModelState state, Workers workers) {
    boolean measured =
        state.metadata().conformal().isPresent()
            || state.contents().count() < ConformalScores.MIN_ROWS;
    if (!(state.contents() instanceof RowContents kept)
        || kept.count() == 0
        || (measured && kept.stored().isPresent())) {
      return state;
    }
    Validator validator = Validator.of(state, workers);
    Ensemble grown = validator.grow();
    ModelState stored = state.keeping(kept.with(grown));
    return measured
        ? stored
        : withIntervals(
            stored, validator.run(grown).map(found -> found.withHeavyRowsCapped(state)), workers);
  }
}
