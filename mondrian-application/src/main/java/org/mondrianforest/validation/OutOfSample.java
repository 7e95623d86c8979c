package org.mondrianforest.validation;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.mondrianforest.Progress;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Validation;

/**
 * Some rows, and their estimates by models that lacked them. A model's score and its intervals both
 * follow from this.
 *
 * @param grouping what was held out together
 * @param rows the rows that count, of which copies count once
 * @param estimates one row's outputs after another
 * @param naive the estimates of always answering the mean of the rows that each model had
 * @param folds as in {@link Validation#folds}
 * @param tuning the leave-one-out estimates of the other rows, which are flattered by the tuning
 *     that saw them
 */
public record OutOfSample(
    Grouping grouping,
    Rows rows,
    double[] estimates,
    double[] naive,
    int folds,
    Optional<OutOfSample> tuning) {
  /**
   * Fits the rows outside each of some tests, and predicts those inside. There is no result if no
   * test leaves rows on both sides.
   */
  static Optional<OutOfSample> of(
      RowSplitter split,
      List<IntPredicate> tests,
      TargetEncoding encoding,
      FoldFitter fitter,
      Progress progress) {
    List<OutOfSample> folds = new ArrayList<>();
    for (IntPredicate held : tests) {
      progress.report("Cross-validating", folds.size(), tests.size());
      Rows train = split.rows().filter(held.negate());
      Rows test = split.rows().filter(held);
      if (train.size() > 1 && test.size() > 0) {
        folds.add(of(split.grouping(), encoding, train, test, fitter));
      }
    }
    return folds.stream().reduce(OutOfSample::plus);
  }

  /** Fits some rows, and predicts others. */
  public static OutOfSample of(
      Grouping grouping, TargetEncoding encoding, Rows train, Rows test, FoldFitter fitter) {
    UnaryOperator<Rows> counted =
        rows ->
            grouping instanceof Grouping.Copies
                ? rows.withoutIdentifiers().compact().onceEach()
                : rows;
    Rows scored = counted.apply(test);
    double[] mean = SquaredLoss.mean(encoding.targets(counted.apply(train)));
    double[] estimates = fitter.predict(train, scored.features());
    double[] naive = Vectors.repeat(mean, scored.size());
    return new OutOfSample(grouping, scored, estimates, naive, 1, Optional.empty());
  }

  private OutOfSample plus(OutOfSample other) {
    return new OutOfSample(
        grouping,
        Rows.concat(List.of(rows, other.rows)),
        Doubles.concat(estimates, other.estimates),
        Doubles.concat(naive, other.naive),
        folds + other.folds,
        tuning);
  }

  /** Returns this as the result of a recipe that may have been tuned on these rows. */
  OutOfSample ofGivenRecipe() {
    return new OutOfSample(grouping, rows, estimates, naive, 0, tuning);
  }

  /** Returns this with the estimates of the rows that tuning saw. */
  OutOfSample beside(OutOfSample tuned) {
    return new OutOfSample(grouping, rows, estimates, naive, folds, Optional.of(tuned));
  }

  public Validation score(TargetEncoding encoding) {
    return new Validation(
        grouping.scoredBy(), folds, encoding.score(rows, estimates), encoding.score(rows, naive));
  }

  /** Returns each number less its estimate, or 1 less the probability of each class. */
  double[] errors(TargetEncoding encoding) {
    double[] errors = new double[rows.size()];
    if (encoding instanceof TargetEncoding.Labelled labelled) {
      Classifications answers = labelled.classify(estimates);
      for (int row = 0; row < errors.length; row++) {
        int label = labelled.classes().indexOf(rows.target().text(row));
        errors[row] = label < 0 ? 1 : 1 - answers.probabilities(row)[label];
      }
    } else {
      NumberColumn actual = (NumberColumn) rows.target();
      for (int row = 0; row < errors.length; row++) {
        double error = actual.get(row) - estimates[row];
        errors[row] = Doubles.constrainToRange(error, -Double.MAX_VALUE, Double.MAX_VALUE);
      }
    }
    return errors;
  }

  double meanError(TargetEncoding encoding) {
    return Stats.meanOf(Arrays.stream(errors(encoding)).map(Math::abs).toArray());
  }
}
