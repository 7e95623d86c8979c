package org.mondrianforest.compiled;

import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.parallel.Workers;

/** Grown trees that answer for rows. It can be shared between threads. */
public interface Estimator {
  /** Returns the estimates for a table that has the schema's columns, one row after another. */
  double[] predict(Table table, Workers workers);

  /** Lays it out for single rows. */
  default RowPredictor forRows() {
    return row -> predict(row.toTable(), Workers.ALONE);
  }

  /** Returns the number of cells that hold rows, over all the trees. */
  long leafCount();
}
