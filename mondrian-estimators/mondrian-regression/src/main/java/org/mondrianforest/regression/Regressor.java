package org.mondrianforest.regression;

import static com.google.common.base.Preconditions.checkState;

import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;

/** A fitted estimate of a regression function. It can be shared between threads. */
public interface Regressor {
  /** Returns the input columns. */
  Schema schema();

  /** Returns the length of each estimate. */
  int outputs();

  /**
   * Returns the estimates for a table's rows: {@link #outputs} numbers for the first row, then for
   * the second, and so on. Columns match by name, and others are ignored.
   *
   * @throws org.mondrianforest.DataException if a column is absent or of the wrong type
   */
  double[] predict(Table table);

  /** Returns the estimates for rows of numbers, in the order of the schema. NaN is missing. */
  default double[] predict(double[][] rows) {
    return predict(schema().tableOf(rows));
  }

  /** Returns the estimate for one row of numbers, where there is a single output. */
  default double predict(double[] row) {
    checkState(outputs() == 1, "there are %s outputs; predict a table to get them all", outputs());
    return predict(schema().tableOf(row))[0];
  }
}
