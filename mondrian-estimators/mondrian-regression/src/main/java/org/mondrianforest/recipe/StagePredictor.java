package org.mondrianforest.recipe;

import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.RowPredictor;

/** Answers for one grown stage, before its weight. It can be shared between threads. */
public interface StagePredictor {
  /** Returns the estimates of a range of rows, one row's outputs after another. */
  double[] predict(Table features, int from, int to);

  /** Lays it out for single rows. */
  RowPredictor forRows();

  /** Returns the number of cells that hold rows, over all the trees. */
  long leafCount();
}
