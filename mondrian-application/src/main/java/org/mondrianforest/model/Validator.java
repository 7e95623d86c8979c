package org.mondrianforest.model;

import java.util.Optional;
import java.util.stream.IntStream;
import org.mondrianforest.Progress;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.forest.Ensemble;
import org.mondrianforest.forest.Examples;
import org.mondrianforest.forest.HeldOut;
import org.mondrianforest.forest.SquaredLoss;
import org.mondrianforest.forest.Vectors;
import org.mondrianforest.forest.Workers;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.Outcome;
import org.mondrianforest.state.Plan;
import org.mondrianforest.state.Rows;
import org.mondrianforest.tuning.Settings;

/** Scores a fit on rows that it made no choice on. */
final class Validator {
  static final int MIN_ROWS = 10;
  private static final int FOLDS = 5;

  /** Fits some rows, and predicts others. */
  @FunctionalInterface
  interface Folding {
    double[] predict(Rows train, Table test);
  }

  private final Rows rows;
  private final Outcome outcome;
  private final Targets targets;

  Validator(Rows rows, Outcome outcome) {
    this.rows = rows;
    this.outcome = outcome;
    this.targets = outcome.targets(rows);
  }

  /** Uses the fit's held-out rows. A table too small to have any is fitted again, fold by fold. */
  Optional<Validation> validate(Ensemble fitted, Plan plan, Settings settings) {
    return fitted.heldOut().rows().isEmpty()
        ? crossValidate(plan, settings)
        : Optional.of(of(fitted.heldOut(), 1));
  }

  Optional<Validation> crossValidate(Plan plan, Settings settings) {
    return rows.size() < MIN_ROWS
        ? Optional.empty()
        : Optional.of(ofFolds(outOfFold(settings.workers(), refitting(plan, settings))));
  }

  /** Returns how a plan fits a fold. */
  Folding refitting(Plan plan, Settings settings) {
    Workers workers = settings.workers().silent();
    return (train, test) ->
        plan.fit(train.features(), outcome.targets(train), settings.with(false, workers))
            .ensemble()
            .predict(test, workers);
  }

  Validation of(HeldOut heldOut, int folds) {
    Rows held = rows.select(heldOut.rows().toArray());
    return new Validation(
        folds,
        outcome.score(held, heldOut.estimates().toArray()),
        outcome.scoreMeanOf(targets, held));
  }

  /** Scores the estimates that {@link #outOfFold} gave. */
  Validation ofFolds(double[] estimates) {
    double[] naive =
        outOfFold(
            new Workers(1, Progress.NONE),
            (train, test) -> Vectors.repeat(SquaredLoss.mean(outcome.targets(train)), test.rows()));
    return new Validation(FOLDS, outcome.score(rows, estimates), outcome.score(rows, naive));
  }

  /**
   * Returns each row's estimates from the other folds. Rows are dealt out in the order of their
   * hashes.
   */
  double[] outOfFold(Workers workers, Folding folding) {
    Examples order = new Examples(rows.features(), targets);
    int outputs = targets.outputs();
    double[] estimates = new double[rows.size() * outputs];
    for (int fold = 0; fold < FOLDS; fold++) {
      workers.progress().report("Cross-validating", fold, FOLDS);
      int[] test = fold(order, fold, true);
      double[] answers =
          folding.predict(rows.select(fold(order, fold, false)), rows.features().select(test));
      for (int i = 0; i < test.length; i++) {
        System.arraycopy(answers, i * outputs, estimates, test[i] * outputs, outputs);
      }
    }
    return estimates;
  }

  private static int[] fold(Examples order, int fold, boolean inside) {
    return IntStream.range(0, order.rows())
        .filter(row -> (row % FOLDS == fold) == inside)
        .map(order::original)
        .sorted()
        .toArray();
  }
}
