package org.mondrianforest.validation;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mondrianforest.Progress;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.HeavyRows;
import org.mondrianforest.rows.Ranking;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.Score;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.ModelState;

/**
 * Some rows, and their estimates by models that lacked them. A model's score and its intervals both
 * follow from this.
 *
 * @param grouping what was held out together
 * @param rows the rows that count, of which copies count once
 * @param estimates one row's outputs after another
 * @param naive the estimates of always answering the mean of the rows that each model had
 * @param folds the number of rows that each fit estimated, in order
 * @param givenRecipe whether the recipe may have been tuned on these rows
 * @param tuning the leave-one-out estimates of the other rows, which are flattered by the tuning
 *     that saw them
 */
public record OutOfSample(
    Grouping grouping,
    Rows rows,
    double[] estimates,
    double[] naive,
    List<Integer> folds,
    boolean givenRecipe,
    Optional<OutOfSample> tuning) {
  private static final double RUNS_Z = 4;
  private static final double LITTLE_SIGNAL = 0.55;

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

    double[] estimates = fitter.predict(train, scored.features());
    double[] naive = encoding.naive(counted.apply(train), scored);
    return new OutOfSample(
        grouping, scored, estimates, naive, List.of(scored.size()), false, Optional.empty());
  }

  private OutOfSample plus(OutOfSample other) {
    return new OutOfSample(
        grouping,
        Rows.concat(List.of(rows, other.rows)),
        Doubles.concat(estimates, other.estimates),
        Doubles.concat(naive, other.naive),
        ImmutableList.copyOf(Iterables.concat(folds, other.folds)),
        givenRecipe,
        tuning);
  }

  /** Returns this as the result of a recipe that may have been tuned on these rows. */
  OutOfSample ofGivenRecipe() {
    return new OutOfSample(grouping, rows, estimates, naive, folds, true, tuning);
  }

  /** Returns this with the estimates of the rows that tuning saw. */
  OutOfSample beside(OutOfSample tuned) {
    return new OutOfSample(
        grouping, rows, estimates, naive, folds, givenRecipe, Optional.of(tuned));
  }

  /**
   * Returns this with a model's {@link HeavyRows} counting as ordinary ones. Cells are judged by
   * these rows.
   */
  public OutOfSample withHeavyRowsCapped(ModelState model) {
    return HeavyRows.of(model.contents().keptRows().orElse(rows))
        .map(heavy -> capped(heavy.cap()))
        .orElse(this);
  }

  private OutOfSample capped(double cap) {
    return new OutOfSample(
        grouping,
        rows.withWeights(
            Arrays.stream(rows.weights()).map(weight -> Math.min(weight, cap)).toArray()),
        estimates,
        naive,
        folds,
        givenRecipe,
        tuning.map(others -> others.capped(cap)));
  }

  /** Scores the estimates. */
  public Validation score(TargetEncoding encoding) {
    Score score = encoding.score(rows, estimates);
    Score baseline = encoding.score(rows, naive);
    if (encoding instanceof TargetEncoding.Labelled labelled && encoding.width() == 2) {
      score = withAuc(score, auc(labelled, estimates));
      baseline = withAuc(baseline, auc(labelled, naive));
    }
    return new Validation(grouping.scoredBy(), givenRecipe ? 0 : folds.size(), score, baseline);
  }

  private static Score withAuc(Score score, double auc) {
    ClassificationScore classes = (ClassificationScore) score;
    return classes.ofTwoClasses(auc, classes.rareRecall());
  }

  /**
   * Compares only rows that one fit estimated. A fit that lacks more rows of a class gives that
   * class less, so across fits the rows would be ranked against their own classes.
   */
  private double auc(TargetEncoding.Labelled encoding, double[] ranked) {
    double area = 0;
    double pairs = 0;
    int from = 0;
    for (int size : folds) {
      Ranking ranking = new Ranking();
      ranking.add(
          rows.select(IntStream.range(from, from + size).toArray()),
          encoding.classify(Arrays.copyOfRange(ranked, from, from + size)),
          1);
      from += size;
      if (ranking.pairs() > 0) {
        area += ranking.auc() * ranking.pairs();
        pairs += ranking.pairs();
      }
    }
    return area / pairs;
  }

  /**
   * Tells whether leave-one-out estimates of two classes rank the rows against their own classes.
   * Leaving a row out moves its estimate away from its class, which decides the order among rows
   * that would otherwise tie. It shows as runs of one class, or as an order no better than chance.
   */
  boolean ranksUnfairly(TargetEncoding encoding) {
    if (!(encoding instanceof TargetEncoding.Labelled labelled) || encoding.width() != 2) {
      return false;
    }
    Targets targets = encoding.targets(rows);
    double products = 0;
    double variance = 0;
    double last = 0;
    for (int row : Vectors.sortByValue(IntStream.range(0, estimates.length), estimates)) {
      double residual = targets.get(row, 0) - estimates[row];
      products += last * residual;
      variance += last * last * residual * residual;
      last = residual;
    }
    return products > RUNS_Z * Math.sqrt(variance) || auc(labelled, estimates) < LITTLE_SIGNAL;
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
