package org.mondrianforest.tuning;

import com.google.common.primitives.Doubles;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.PlacedRows;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.leaveoneout.LeafPath;
import org.mondrianforest.leaveoneout.LeaveOneOut;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.tree.NodeTotals;

/**
 * Chooses a stage's shrinkage by leave-one-out, from its first few trees.
 *
 * <p>Fewer trees are noisier, and would ask for more shrinkage than the whole stage needs. But that
 * noise falls as one over the number of trees, so the part that the stage will not have is taken
 * off.
 *
 * @param shrinkage the best α
 * @param step the multiple of the stage's estimates that fits its targets best
 */
record ShrinkageSearch(double shrinkage, double step) {
  private static final double[] SHRINKAGES = {0, 0.5, 1.5, 4, 12, 40, 150, 600};
  private static final int MAX_ROWS = 2500;
  private static final int MAX_VALUES = 25_000;
  private static final int MIN_TREES = 8;

  /** Small tables can afford more trees: up to this many rows in all. */
  private static final int ROW_TREES = 40_000;

  static ShrinkageSearch run(
      PlacedRows placed, int firstTree, int trees, Examples examples, Workers workers) {
    int outputs = placed.targets().outputs();
    int limit = Math.min(MAX_ROWS, Math.max(200, MAX_VALUES / outputs));
    int[] rows = placed.inOrderOfPlace(Examples.thin(examples.tuning(), limit));
    Targets actual = placed.targets().select(rows);
    LeaveOneOut leftOutRows = new LeaveOneOut(examples, rows, examples.rowWeight());
    int sampled = Math.min(trees, Math.max(MIN_TREES, ROW_TREES / examples.rows()));
    double[][] means = new double[SHRINKAGES.length][rows.length * outputs];
    double[] squares = new double[SHRINKAGES.length];
    workers.inOrder(
        "Choosing the shrinkage",
        sampled,
        index -> estimates(placed, placed.growAndKeep(firstTree + index), leftOutRows),
        estimates -> {
          for (int i = 0; i < SHRINKAGES.length; i++) {
            Vectors.add(estimates[i], 1.0 / sampled, means[i]);
            squares[i] += SquaredLoss.risk(estimates[i], actual) / sampled;
          }
        });
    double[] excess = new double[SHRINKAGES.length];
    double[] risks = new double[SHRINKAGES.length];
    for (int i = 0; i < risks.length; i++) {
      double risk = SquaredLoss.risk(means[i], actual);
      excess[i] =
          sampled == trees
              ? 0
              : (squares[i] - risk) / (sampled - 1) * (1 - (double) sampled / trees);
      risks[i] = risk - excess[i];
    }
    int best = Doubles.indexOf(risks, Doubles.min(risks));
    return new ShrinkageSearch(
        SHRINKAGES[best], SquaredLoss.step(means[best], actual, excess[best]));
  }

  private static double[][] estimates(
      PlacedRows placed, NodeTotals totals, LeaveOneOut leftOutRows) {
    double[][] estimates = new double[SHRINKAGES.length][leftOutRows.size() * totals.outputs()];
    LeafPath path = new LeafPath(totals);
    for (int i = 0; i < leftOutRows.size(); i++) {
      leftOutRows.follow(i, placed, path);
      path.estimates(SHRINKAGES, estimates, i * totals.outputs());
    }
    return estimates;
  }
}
