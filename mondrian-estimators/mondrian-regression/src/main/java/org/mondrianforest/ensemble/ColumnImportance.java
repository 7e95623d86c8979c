package org.mondrianforest.ensemble;

import java.util.Arrays;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;

/** Each column's share of what a model explains. */
public final class ColumnImportance {

  private ColumnImportance() {}

  /**
   * Returns a share for each column. They sum to 1, or are all 0 if nothing is explained.
   *
   * <p>Each stage counts by its weight. The stages of the paper's estimators share one space, so
   * there the first stands for all, as it does in a model of format version 1.
   */
  public static double[] of(Recipe recipe, Examples examples, int mostRows, Workers workers) {
    int[] rows = Examples.thin(examples.all(), mostRows);
    Examples sample =
        new Examples(examples.features().select(rows), examples.targets().select(rows));
    double[] shares = new double[recipe.schema().fields().size()];
    StagePipeline pipeline = new StagePipeline(recipe, sample, workers);
    // Only the present default has bounds, so they tell it from those others.
    if (recipe.bounded()) {
      pipeline.visit(
          (stage, input) -> Vectors.add(stage.importance(input), stage.weight(), shares));
    } else {
      Vectors.add(
          recipe.firstForest().withWeight(1).importance(pipeline.input(false, new int[0])), shares);
    }
    Arrays.setAll(shares, column -> Math.max(0, shares[column]));
    double total = Arrays.stream(shares).sum();
    Vectors.divide(shares, total > 0 ? total : 1);
    return shares;
  }
}
