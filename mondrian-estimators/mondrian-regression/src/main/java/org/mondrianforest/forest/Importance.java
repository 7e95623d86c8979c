package org.mondrianforest.forest;

import java.util.function.IntFunction;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Tree;

/**
 * How much each column matters to a forest: the variance that its splits explain beyond chance.
 *
 * <p>A split explains W<sub>L</sub>W<sub>R</sub>/W · ‖mean<sub>L</sub> − mean<sub>R</sub>‖². If its
 * column were unrelated to the target it would on average explain the node's variance, so that is
 * subtracted. Cuts do not look at targets, so a column of noise comes to zero however many values
 * it has. Columns that carry the same information share the credit.
 */
public final class Importance {
  private static final int MAX_TREES = 100;
  private static final int MIN_TREES = 16;

  private Importance() {}

  /**
   * Returns how many trees to ask, for a forest that has so many. One of less weight needs fewer
   * for the same precision.
   */
  public static int trees(double weight, int own) {
    return (int)
        Math.max(MIN_TREES, Math.min(Math.min(own, MAX_TREES), MAX_TREES * weight * weight));
  }

  /**
   * Returns the variance that each column explains. One of no use may come out a little below 0.
   *
   * @param trees how many trees to ask, as {@link #trees} gives it
   */
  public static double[] of(
      Space space,
      int trees,
      RandomSource source,
      Table features,
      Targets targets,
      Workers workers) {
    PlacedRows placed =
        new PlacedRows(space, source, Double.POSITIVE_INFINITY, false, features, targets);
    Spread byPoint = Spread.ofPoints(placed);

    double[] byAxis = new double[space.axes().size()];
    IntFunction<double[]> ofTree = tree -> explained(placed.grow(tree), byPoint, byAxis.length);
    workers.inOrder("Weighing columns", trees, ofTree, gains -> Vectors.add(gains, byAxis));
    double[] byColumn = new double[features.columns().size()];
    for (int axis = 0; axis < byAxis.length; axis++) {
      byColumn[space.axes().get(axis).column()] += byAxis[axis];
    }
    Vectors.divide(byColumn, trees * targets.meanWeight() * targets.rows());
    return byColumn;
  }

  private static double[] explained(NodeTotals totals, Spread byPoint, int axes) {
    Tree tree = totals.tree();
    Spread bySplit = new Spread(tree.splitCount());
    double[] gains = new double[axes];
    for (int split = tree.splitCount() - 1; split >= 0; split--) {
      double gain = gain(totals, tree.child(split, 0), tree.child(split, 1));
      bySplit.squares[split] = gain;
      for (int side = 0; side < 2; side++) {
        int child = tree.child(split, side);
        Spread from = child < 0 ? byPoint : bySplit;
        int index = child < 0 ? tree.point(~child) : child;
        bySplit.squares[split] += from.squares[index];
        bySplit.rows[split] += from.rows[index];
      }
      gains[tree.axis(split)] += gain - bySplit.squares[split] / (bySplit.rows[split] - 1);
    }
    return gains;
  }

  private static double gain(NodeTotals totals, int left, int right) {
    double distance = 0;
    for (int output = 0; output < totals.outputs(); output++) {
      double gap =
          totals.sum(left, output) / totals.weight(left)
              - totals.sum(right, output) / totals.weight(right);
      distance += gap * gap;
    }
    return distance / (1 / totals.weight(left) + 1 / totals.weight(right));
  }

  /** For each of some groups of rows, their number and their squared distances from their mean. */
  public record Spread(int[] rows, double[] squares) {
    Spread(int groups) {
      this(new int[groups], new double[groups]);
    }

    public static Spread ofPoints(PlacedRows placed) {
      Spread spread = new Spread(placed.points().count());
      Targets targets = placed.targets();
      for (int row = 0; row < targets.rows(); row++) {
        int point = placed.points().ofRow(row);
        spread.rows[point]++;
        for (int output = 0; output < targets.outputs(); output++) {
          double mean = placed.byPoint().sum(point, output) / placed.byPoint().weight(point);
          double gap = targets.get(row, output) - mean;
          spread.squares[point] += targets.weight(row) * gap * gap;
        }
      }
      return spread;
    }
  }
}
