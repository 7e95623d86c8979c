package org.mondrianforest.model;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.forest.Ensemble;
import org.mondrianforest.forest.Estimator;
import org.mondrianforest.forest.Examples;
import org.mondrianforest.forest.HeldOut;
import org.mondrianforest.forest.Vectors;
import org.mondrianforest.forest.Workers;
import org.mondrianforest.score.Score;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.Outcome;
import org.mondrianforest.state.Plan;
import org.mondrianforest.state.Rows;
import org.mondrianforest.tuning.Settings;

/** Scores a fit on rows that it made no choice on. */
final class Validator {
  static final int MIN_ROWS = 10;
  private static final int FOLDS = 5;

  private final Rows rows;
  private final Outcome outcome;
  private final Targets targets;

  Validator(Rows rows, Outcome outcome) {
    this.rows = rows;
    this.outcome = outcome;
    this.targets = outcome.targets(rows);
  }

  /** Scores a model on rows that it does not have, beside the mean of some that it has. */
  static Validation onNewRows(ModelState state, Rows known, Rows unseen, Workers workers) {
    Outcome outcome = state.outcome();
    return new Validation(
        1,
        outcome.score(unseen, state.grow(workers).predict(unseen.features(), workers)),
        naive(outcome, outcome.targets(known), unseen));
  }

  private static Score naive(Outcome outcome, Targets known, Rows unseen) {
    return outcome.score(unseen, repeated(Vectors.mean(known), unseen.size()));
  }

  private static double[] repeated(double[] vector, int times) {
    return IntStream.range(0, times * vector.length)
        .mapToDouble(i -> vector[i % vector.length])
        .toArray();
  }

  /** Uses the fit's held-out rows. A table too small to have any is fitted again, fold by fold. */
  Optional<Validation> validate(Ensemble fitted, Plan plan, Settings settings) {
    return fitted.heldOut().rows().isEmpty()
        ? crossValidate(settings, refitting(plan, settings))
        : Optional.of(of(fitted.heldOut(), 1));
  }

  /** Returns how a plan fits a fold. */
  Function<Rows, Estimator> refitting(Plan plan, Settings settings) {
    return fold ->
        plan.fit(
                fold.features(),
                outcome.targets(fold),
                settings.with(false, settings.workers().silent()))
            .ensemble();
  }

  Validation of(HeldOut heldOut, int folds) {
    Rows held = rows.select(heldOut.rows().toArray());
    return new Validation(
        folds, outcome.score(held, heldOut.estimates().toArray()), naive(outcome, targets, held));
  }

  Optional<Validation> crossValidate(Settings settings, Function<Rows, Estimator> fit) {
    if (rows.size() < MIN_ROWS) {
      return Optional.empty();
    }
    Workers workers = settings.workers();
    double[] estimates =
        outOfFold(workers, (train, test) -> fit.apply(train).predict(test, workers.silent()));
    double[] naive =
        outOfFold(
            workers.silent(),
            (train, test) -> repeated(Vectors.mean(outcome.targets(train)), test.rows()));
    return Optional.of(
        new Validation(FOLDS, outcome.score(rows, estimates), outcome.score(rows, naive)));
  }

  /**
   * Returns each row's estimates from the other folds. Rows are dealt out in the order of their
   * hashes.
   */
  double[] outOfFold(Workers workers, BiFunction<Rows, Table, double[]> predict) {
    Examples order = new Examples(rows.features(), targets);
    int outputs = targets.outputs();
    double[] estimates = new double[rows.size() * outputs];
    for (int fold = 0; fold < FOLDS; fold++) {
      workers.progress().report("Cross-validating", fold, FOLDS);
      int[] test = fold(order, fold, true);
      double[] answers =
          predict.apply(rows.select(fold(order, fold, false)), rows.features().select(test));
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
