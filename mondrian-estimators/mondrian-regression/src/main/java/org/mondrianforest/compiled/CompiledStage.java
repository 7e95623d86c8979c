package org.mondrianforest.compiled;

import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.RowBlock;

/** One grown stage, which answers before its weight. It can be shared between threads. */
public interface CompiledStage {
  /** Returns the estimates of some rows, one row's outputs after another. */
  double[] predict(RowBlock rows);

  /** Returns its engine for single rows. */
  default RowPredictor forRows() {
    return row -> predict(new RowBlock(row.toTable()));
  }

  /** Returns the estimates of rows that a model is to hold, which are in these folds. */
  default double[] ofTrainingRows(Table features, int[] folds, Workers workers) {
    return predict(new RowBlock(features));
  }

  /** Returns the number of cells of Mondrian trees that hold rows. */
  default long leafCount() {
    return 0;
  }

  /** Returns a stage with the same answers that does not refer to the training rows. */
  default CompiledStage withoutRows(Workers workers) {
    return this;
  }
}
