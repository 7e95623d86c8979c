package org.mondrianforest.validation;

import java.util.Optional;
import java.util.stream.IntStream;
import org.mondrianforest.Progress;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.HeldOut;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.MethodSpec;
import org.mondrianforest.tuning.FitSettings;

/** Scores a fit on rows that it was not tuned on. */
public final class CrossValidator {

  private static final int FOLDS = 5;

  /** Fits some rows, and predicts others. */
  @FunctionalInterface
  public interface FoldFitter {
    double[] predict(Rows train, Table test);
  }

  private final Rows rows;
  private final TargetEncoding encoding;
  private final Targets targets;

  public CrossValidator(Rows rows, TargetEncoding encoding) {
    this.rows = rows;
    this.encoding = encoding;
    this.targets = encoding.targets(rows);
  }

  /** Uses the fit's held-out rows. A table too small to have any is fitted again, fold by fold. */
  public Optional<Validation> validate(Ensemble fitted, MethodSpec method, FitSettings settings) {
    return fitted.heldOut().rows().length == 0
        ? crossValidate(method, settings)
        : Optional.of(of(fitted.heldOut(), 1));
  }

  public Optional<Validation> crossValidate(MethodSpec method, FitSettings settings) {
    return rows.size() < ConformalScores.MIN_ROWS
        ? Optional.empty()
        : Optional.of(ofFolds(outOfFold(settings.workers(), refitting(method, settings))));
  }

  /** Returns how a method fits a fold. */
  public FoldFitter refitting(MethodSpec method, FitSettings settings) {
    Workers workers = settings.workers().silent();
    FitSettings quiet = settings.with(false, workers);
    return (train, test) ->
        method
            .fit(train.features(), encoding.targets(train), quiet)
            .ensemble()
            .predict(test, workers);
  }

  public Validation of(HeldOut heldOut, int folds) {
    Rows held = rows.select(heldOut.rows());
    return new Validation(
        folds, encoding.score(held, heldOut.estimates()), encoding.scoreMeanOf(targets, held));
  }

  /** Scores the estimates that {@link #outOfFold} gave. */
  public Validation ofFolds(double[] estimates) {
    FoldFitter mean =
        (train, test) -> Vectors.repeat(SquaredLoss.mean(encoding.targets(train)), test.rows());
    double[] naive = outOfFold(new Workers(1, Progress.NONE), mean);
    return new Validation(FOLDS, encoding.score(rows, estimates), encoding.score(rows, naive));
  }

  /** Returns each row's estimates from the other folds. Rows are dealt to folds in hash order. */
  public double[] outOfFold(Workers workers, FoldFitter fitter) {
    Examples order = new Examples(rows.features(), targets);
    int outputs = targets.outputs();
    double[] estimates = new double[rows.size() * outputs];
    for (int fold = 0; fold < FOLDS; fold++) {
      workers.progress().report("Cross-validating", fold, FOLDS);
      int[] test = fold(order, fold, true);
      double[] answers =
          fitter.predict(rows.select(fold(order, fold, false)), rows.features().select(test));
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
