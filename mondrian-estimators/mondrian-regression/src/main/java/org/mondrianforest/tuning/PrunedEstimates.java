package org.mondrianforest.tuning;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.leaveoneout.LeafPath;
import org.mondrianforest.leaveoneout.LeaveOneOut;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Tree;

/**
 * The leave-one-out estimates of the forests of several lifetimes, from one descent of one set of
 * trees. A tree at a smaller lifetime is a pruning, so its answer lies further up the same path.
 */
record PrunedEstimates(
    PlacedRows placed, double[] lifetimes, LeaveOneOut leftOutRows, boolean strict) {

  /** Returns the left-out rows' estimates for each lifetime. The lifetimes must be increasing. */
  double[][] mean(int trees, Workers workers) {
    double[][] sums = new double[lifetimes.length][leftOutRows.size() * placed.targets().outputs()];
    IntFunction<Descent> descend = number -> new Descent(placed.grow(number));
    workers
        .part(0.5)
        .inOrder("Comparing lifetimes", trees, descend, descent -> descent.addTo(sums));
    for (double[] sum : sums) {
      Vectors.divide(sum, trees);
    }
    return sums;
  }

  /** One tree's answers. Many lifetimes share one, so each is stored once. */
  private final class Descent {
    private final int outputs = placed.targets().outputs();

    /** The distinct answers along each row's path. */
    private double[] means = new double[4 * leftOutRows.size() * outputs];

    private int meansSize;

    /** By lifetime and row, where the answer starts in the means; or -1 for an empty cell. */
    private final int[][] answers = new int[lifetimes.length][leftOutRows.size()];

    Descent(NodeTotals totals) {
      LeafPath path = new LeafPath(totals);
      for (int query : leftOutRows.order()) {
        leftOutRows.follow(query, placed, path);
        read(totals.tree(), path, query);
      }
    }

    private void read(Tree tree, LeafPath path, int query) {
      int level = 0;
      int stored = -1;
      for (int i = 0; i < lifetimes.length; i++) {
        if (path.length() == 0
            || (strict && path.vacated() >= 0 && tree.time(path.vacated()) <= lifetimes[i])) {
          answers[i][query] = -1;
          continue;
        }
        while (level < path.length() - 1 && tree.time(path.node(level)) <= lifetimes[i]) {
          level++;
        }
        if (level != stored) {
          if (meansSize == means.length) {
            means = Arrays.copyOf(means, 2 * meansSize);
          }
          path.addSums(level, 1 / path.weight(level), means, meansSize);
          meansSize += outputs;
          stored = level;
        }
        answers[i][query] = meansSize - outputs;
      }
    }

    void addTo(double[][] sums) {
      for (int i = 0; i < sums.length; i++) {
        for (int query = 0; query < answers[i].length; query++) {
          for (int output = 0; answers[i][query] >= 0 && output < outputs; output++) {
            sums[i][query * outputs + output] += means[answers[i][query] + output];
          }
        }
      }
    }
  }
}
