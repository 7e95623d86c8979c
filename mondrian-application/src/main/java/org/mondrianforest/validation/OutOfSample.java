package org.mondrianforest.validation;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Validation;

/**
 * Rows that were held out in groups, and their estimates by fits that lacked those groups.
 *
 * @param grouping what was held out together
 * @param rows the rows that count, of which copies count once
 * @param estimates one row's outputs after another
 * @param naive the estimates of always answering the mean of the rows that each fit had
 * @param folds the number of fits
 */
public record OutOfSample(
    Grouping grouping, Rows rows, double[] estimates, double[] naive, int folds) {
  /** Fits some rows, and predicts others. */
  public static OutOfSample of(
      Grouping grouping, TargetEncoding encoding, Rows train, Rows test, FoldFitter fitter) {
    UnaryOperator<Rows> counted =
        rows -> grouping instanceof Grouping.Copies ? rows.compact().onceEach() : rows;
    Rows scored = counted.apply(test);
    double[] mean = SquaredLoss.mean(encoding.targets(counted.apply(train)));
    return new OutOfSample(
        grouping,
        scored,
        fitter.predict(train, scored.features()),
        Vectors.repeat(mean, scored.size()),
        1);
  }

  static OutOfSample concat(List<OutOfSample> folds) {
    return new OutOfSample(
        folds.get(0).grouping,
        Rows.concat(Lists.transform(folds, OutOfSample::rows)),
        Doubles.concat(folds.stream().map(OutOfSample::estimates).toArray(double[][]::new)),
        Doubles.concat(folds.stream().map(OutOfSample::naive).toArray(double[][]::new)),
        folds.size());
  }

  /** Scores the estimates. */
  public Validation score(TargetEncoding encoding) {
    return new Validation(
        grouping.scoredBy(), folds, encoding.score(rows, estimates), encoding.score(rows, naive));
  }
}
