package org.mondrianforest.validation;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mondrianforest.Progress;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.dataset.HeldOut;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.ScoredBy;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.ConformalScores;

/** Scores a fit on rows that it was not tuned on. */
public final class CrossValidator {

  static final int FOLDS = 5;

  private final Rows rows;
  private final TargetEncoding encoding;
  private final Targets targets;

  public CrossValidator(Rows rows, TargetEncoding encoding) {
    this(rows, encoding, new Grouping.None());
  }

  /** Prepares folds that keep each group whole. */
  public CrossValidator(Rows rows, TargetEncoding encoding, Grouping grouping) {
    this.rows = rows;
    this.encoding = encoding;
    this.targets = grouping.apply(rows, encoding.targets(rows));
  }

  /** Uses the fit's held-out rows. A table too small to have any is fitted again, fold by fold. */
  public Optional<Validation> validate(HeldOut heldOut, Workers workers, FoldFitter fitter) {
    if (heldOut.rows().length > 0) {
      return Optional.of(of(heldOut, 1));
    }
    return rows.size() < ConformalScores.MIN_ROWS
        ? Optional.empty()
        : Optional.of(ofFolds(outOfFold(workers, fitter)));
  }

  public Validation of(HeldOut heldOut, int folds) {
    Rows held = rows.select(heldOut.rows());
    return new Validation(
        ScoredBy.ROWS,
        folds,
        encoding.score(held, heldOut.estimates()),
        encoding.scoreMeanOf(targets, held));
  }

  /** Scores the estimates that {@link #outOfFold} gave. */
  public Validation ofFolds(double[] estimates) {
    FoldFitter mean =
        (train, test) -> Vectors.repeat(SquaredLoss.mean(encoding.targets(train)), test.rows());
    double[] naive = outOfFold(new Workers(1, Progress.NONE), mean);
    return new Validation(
        ScoredBy.ROWS, FOLDS, encoding.score(rows, estimates), encoding.score(rows, naive));
  }

  /**
   * Returns each row's estimates from the other folds. Rows, or whole groups, are dealt to folds in
   * hash order.
   */
  public double[] outOfFold(Workers workers, FoldFitter fitter) {
    int[] folds = folds();
    int outputs = targets.outputs();
    double[] estimates = new double[rows.size() * outputs];
    for (int fold = 0; fold < FOLDS; fold++) {
      workers.progress().report("Cross-validating", fold, FOLDS);
      int own = fold;
      int[] test = Folds.rowsIn(fold, folds);
      double[] answers =
          test.length == 0
              ? new double[0]
              : fitter.predict(rows.filter(row -> folds[row] != own), rows.features().select(test));
      for (int i = 0; i < test.length; i++) {
        System.arraycopy(answers, i * outputs, estimates, test[i] * outputs, outputs);
      }
    }
    return estimates;
  }

  private int[] folds() {
    Groups groups = new Groups(targets);
    int[] folds = new int[rows.size()];
    if (groups.count() > 1) {
      Arrays.setAll(folds, row -> groups.of(row) % FOLDS);
    } else {
      Examples order = new Examples(rows.features(), targets);
      IntStream.range(0, folds.length).forEach(row -> folds[order.original(row)] = row % FOLDS);
    }
    return folds;
  }
}
