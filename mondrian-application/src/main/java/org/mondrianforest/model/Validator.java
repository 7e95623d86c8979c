package org.mondrianforest.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mondrianforest.data.Targets;
import org.mondrianforest.forest.Ensemble;
import org.mondrianforest.forest.Examples;
import org.mondrianforest.forest.HeldOut;
import org.mondrianforest.forest.Vectors;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.Outcome;
import org.mondrianforest.state.Plan;
import org.mondrianforest.state.Rows;
import org.mondrianforest.tuning.Settings;

/** Scores a fit on rows that it made no choice on. */
final class Validator {
  private static final int FOLDS = 5;
  private static final int MIN_ROWS = 10;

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
    HeldOut heldOut = fitted.heldOut();
    if (!heldOut.rows().isEmpty()) {
      Rows held = rows.select(heldOut.rows().toArray());
      double[] mean = Vectors.mean(targets);
      double[] naive = new double[held.size() * mean.length];
      Arrays.setAll(naive, i -> mean[i % mean.length]);
      return Optional.of(
          new Validation(
              1, outcome.score(held, heldOut.estimates().toArray()), outcome.score(held, naive)));
    }
    return rows.size() < MIN_ROWS ? Optional.empty() : Optional.of(crossValidate(plan, settings));
  }

  private Validation crossValidate(Plan plan, Settings settings) {
    Examples order = new Examples(rows.features(), targets);
    Settings quiet = settings.with(false, settings.workers().silent());
    int outputs = targets.outputs();
    double[] estimates = new double[rows.size() * outputs];
    double[] naive = new double[estimates.length];
    for (int fold = 0; fold < FOLDS; fold++) {
      settings.workers().progress().report("Cross-validating", fold, FOLDS);
      int[] train = fold(order, fold, false);
      int[] test = fold(order, fold, true);
      Targets known = targets.select(train);
      double[] mean = Vectors.mean(known);
      double[] answers =
          plan.fit(rows.features().select(train), known, quiet)
              .ensemble()
              .predict(rows.features().select(test), quiet.workers());
      for (int i = 0; i < test.length; i++) {
        System.arraycopy(answers, i * outputs, estimates, test[i] * outputs, outputs);
        System.arraycopy(mean, 0, naive, test[i] * outputs, outputs);
      }
    }
    settings.workers().progress().report("Cross-validating", FOLDS, FOLDS);
    return new Validation(FOLDS, outcome.score(rows, estimates), outcome.score(rows, naive));
  }

  /** Deals the rows out in the order of their hashes, which the order of the file cannot change. */
  private static int[] fold(Examples order, int fold, boolean inside) {
    return IntStream.range(0, order.rows())
        .filter(row -> (row % FOLDS == fold) == inside)
        .map(order::original)
        .sorted()
        .toArray();
  }
}
