package org.mondrianforest.regression;

import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;

/**
 * A way to fit a regressor.
 *
 * @param <R> what it yields
 */
@FunctionalInterface
public interface Learner<R extends Regressor> {
  /**
   * Fits the targets on all the columns of a table.
   *
   * @throws org.mondrianforest.DataException if the rows cannot be learned from
   */
  R fit(Table features, Targets targets);

  /** Fits one number on rows of numbers, in which NaN is a missing value. */
  default R fit(double[][] x, double[] y) {
    return fit(Table.ofRows(x), Targets.of(y));
  }
}
