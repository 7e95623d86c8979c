package org.mondrianforest.ensemble;

import java.util.Arrays;
import java.util.Iterator;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.space.Space;

/** Each column's share of what a model explains. */
public final class ColumnImportance {

  private ColumnImportance() {}

  /**
   * Returns a share for each column. They sum to 1, or are all 0 if nothing is explained.
   *
   * <p>Each stage counts by its weight. Forests that share one space, as those of the paper's
   * estimators do, count as one.
   */
  public static double[] of(Recipe recipe, Examples examples, int mostRows, Workers workers) {
    int[] rows = Examples.thin(examples.all(), mostRows);
    Examples sample =
        new Examples(examples.features().select(rows), examples.targets().select(rows));
    double[] shares = new double[recipe.schema().fields().size()];
    StagePipeline pipeline = new StagePipeline(recipe, sample, workers);
    Space space = recipe.firstForest().space();
    if (recipe.stages().stream()
        .allMatch(stage -> stage instanceof ForestStage forest && forest.space().equals(space))) {
      Vectors.add(
          recipe.firstForest().withWeight(1).importance(pipeline.input(sample.targets())), shares);
    } else {
      Iterator<StageInput> inputs = pipeline.inputs().iterator();
      recipe
          .stages()
          .forEach(stage -> Vectors.add(stage.importance(inputs.next()), stage.weight(), shares));
    }
    recipe
        .baseline()
        .trend()
        .ifPresent(trend -> Vectors.add(trend.importance(sample.features()), shares));
    Arrays.setAll(shares, column -> Math.max(0, shares[column]));
    double total = Arrays.stream(shares).sum();
    Vectors.divide(shares, total > 0 ? total : 1);
    return shares;
  }
}
