package org.mondrianforest.ensemble;

import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.parallel.Workers;

/** Grown trees that answer for rows. It can be shared between threads. */
public interface Estimator {
  /** Returns the estimates for a table that has the schema's columns, one row after another. */
  double[] predict(Table table, Workers workers);

  /** Returns the number of cells that hold rows, over all the trees. */
  long leafCount();

  /** Returns the range that its estimates are kept within. */
  default TargetRange range() {
    return TargetRange.NONE;
  }
}
