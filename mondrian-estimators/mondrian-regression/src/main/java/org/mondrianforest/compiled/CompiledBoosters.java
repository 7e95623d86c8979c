package org.mondrianforest.compiled;

import org.mondrianforest.boosting.BoostedRows;
import org.mondrianforest.boosting.BoostedTrees;
import org.mondrianforest.boosting.BoostedValues;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.parallel.Workers;

/** Boosted trees with their leaf values. */
public record CompiledBoosters(BoostedTrees trees, BoostedValues values) implements CompiledStage {
  @Override
  public double[] predict(Table features, int from, int to) {
    return trees.predict(values, features, from, to);
  }

  @Override
  public RowPredictor forRows() {
    return new BoostedRows(trees, values);
  }

  @Override
  public double[] ofTrainingRows(Table features, int[] folds, Workers workers) {
    return trees.outOfFold(values, features, folds, workers);
  }
}
