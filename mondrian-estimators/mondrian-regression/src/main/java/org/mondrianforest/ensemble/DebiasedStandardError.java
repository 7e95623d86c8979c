package org.mondrianforest.ensemble;

import com.google.common.math.StatsAccumulator;
import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.forest.EmptyCellDetector;
import org.mondrianforest.forest.Importance;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.space.RowBlock;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Queries;
import org.mondrianforest.tree.Tree;

/**
 * The standard error of the debiased forest of Cattaneo, Klusowski and Underwood, for one output.
 *
 * <p>The estimate is Σ W<sub>i</sub> y<sub>i</sub>, so its variance is σ² Σ W<sub>i</sub>², where
 * σ² is the first forest's mean of (y − estimate)². To that is added the variance of having drawn
 * only so many trees, which their theory takes to be endless. Immutable.
 */
public final class DebiasedStandardError {
  private record Part(
      ForestStage stage, List<NodeTotals> trees, List<EmptyCellDetector> emptyCells) {}

  private final Examples examples;
  private final PlacedRows placed;
  private final List<Part> parts = new ArrayList<>();

  /** By point, its rows' weighted squared distances from their mean. */
  private final double[] squares;

  /** Grows a recipe's stages, which share a space. */
  public DebiasedStandardError(Recipe recipe, Examples examples, Workers workers) {
    this.examples = examples;
    placed =
        PlacedRows.timed(
            recipe.firstForest().space(), recipe.source(), recipe.lifetime(), examples);
    for (ForestStage stage : recipe.forests()) {
      PlacedRows own = placed.prunedTo(stage.lifetime());
      List<NodeTotals> trees = new ArrayList<>();
      workers.inOrder(
          "Growing trees", stage.trees(), i -> own.grow(stage.firstTree() + i), trees::add);
      List<EmptyCellDetector> emptyCells = new ArrayList<>();
      for (int i = 0; i < trees.size(); i++) {
        emptyCells.add(new EmptyCellDetector(own, trees.get(i).tree(), stage.firstTree() + i));
      }
      parts.add(new Part(stage, trees, emptyCells));
    }
    squares = Importance.Spread.ofPoints(placed).squares();
  }

  /**
   * Returns each row's error, or NaN where too few cells have rows. Columns are in schema order.
   */
  public double[] at(Table features, Workers workers) {
    double[] errors = new double[features.rows()];
    workers.forEach(errors.length, row -> errors[row] = at(features, row) * examples.scale());
    return errors;
  }

  private double at(Table features, int row) {
    Queries query =
        new Queries(parts.get(0).stage().space().place(new RowBlock(features, row, row + 1)), 1);
    double[] total = new double[squares.length];
    double[] first = {};
    double estimate = 0;
    double ofTrees = 0;
    for (Part part : parts) {
      double[] weights = new double[squares.length];
      StatsAccumulator means = weigh(part, query, weights);
      if (means.count() < 2) {
        return Double.NaN;
      }
      Vectors.divide(weights, (double) means.count());
      Vectors.add(weights, part.stage().weight(), total);
      first = first.length == 0 ? weights : first;
      estimate += part.stage().weight() * means.mean();
      ofTrees +=
          part.stage().weight() * part.stage().weight() * means.sampleVariance() / means.count();
    }
    double noise = 0;
    double concentration = 0;
    for (int point = 0; point < total.length; point++) {
      double weight = placed.byPoint().weight(point);
      double gap = placed.byPoint().sum(point, 0) / weight - estimate;
      noise += first[point] * (squares[point] + weight * gap * gap);
      concentration += weight * total[point] * total[point];
    }
    return Math.sqrt(noise * concentration + ofTrees);
  }

  /** Sums each point's share in the trees whose cell has rows, and returns their estimates. */
  private static StatsAccumulator weigh(Part part, Queries query, double[] weights) {
    StatsAccumulator means = new StatsAccumulator();
    int[] leaf = new int[1];
    for (int i = 0; i < part.trees().size(); i++) {
      NodeTotals totals = part.trees().get(i);
      Tree tree = totals.tree();
      tree.router().route(query, leaf);
      part.emptyCells().get(i).markEmpty(query, leaf);
      if (leaf[0] >= 0) {
        means.add(totals.mean(~leaf[0], 0));
        for (int position = tree.start(leaf[0]); position < tree.start(leaf[0] + 1); position++) {
          weights[tree.point(position)] += 1 / totals.weight(~leaf[0]);
        }
      }
    }
    return means;
  }
}
