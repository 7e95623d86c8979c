package org.mondrianforest.forest;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.dataset.LazyTotals;
import org.mondrianforest.tree.EmptyCellRule;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Router;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;

/**
 * One tree, laid out for prediction. Immutable.
 *
 * @param router finds the number of a query's leaf
 * @param leaves the estimates by that number
 * @param emptyCells without them, a query takes the leaf that the stored splits lead to
 * @param cells the number of leaves that hold rows
 */
public record CompiledTree(
    Router router, LeafValues leaves, @Nullable EmptyCellDetector emptyCells, int cells) {
  /** Up to this many outputs, a value for each leaf costs little more than the splits do. */
  private static final int MAX_TABULATED_OUTPUTS = 4;

  /** Returns a tree that holds an estimate for each leaf. */
  public static CompiledTree tabulated(NodeTotals totals, double shrinkage) {
    return of(totals, TabulatedLeaves.of(totals, shrinkage));
  }

  /** Returns a function that prepares any tree over the same points. */
  public static Function<LazyTotals, CompiledTree> factory(
      Totals byPoint, double shrinkage, EmptyCellRule rule) {
    PointSums sums = new PointSums(byPoint);
    int occupied =
        (int) IntStream.range(0, byPoint.size()).filter(point -> sums.weight(point) > 0).count();
    return grown -> {
      Tree tree = grown.tree();
      if (shrinkage == 0 && rule == EmptyCellRule.FOLLOW && tree.leafCount() == byPoint.size()) {
        // Each leaf answers with its point's mean, so all the trees can share one set of estimates.
        return new CompiledTree(tree.routerToPoints(), sums, null, occupied);
      }
      return byPoint.outputs() <= MAX_TABULATED_OUTPUTS
          ? tabulated(grown.get(), shrinkage)
          : of(grown.get(), new PooledLeaves(grown.get(), shrinkage, sums));
    };
  }

  /** Returns a tree that finds its leaves from left to right. */
  private static CompiledTree of(NodeTotals totals, LeafValues leaves) {
    int occupied = 0;
    for (int leaf = 0; leaf < totals.tree().leafCount(); leaf++) {
      occupied += totals.weight(~leaf) > 0 ? 1 : 0;
    }
    return new CompiledTree(totals.tree().router(), leaves, null, occupied);
  }

  /** Returns this tree with the means to tell when a query's own cell is empty, or without. */
  public CompiledTree with(@Nullable EmptyCellDetector empty) {
    return new CompiledTree(router, leaves, empty, cells);
  }
}
