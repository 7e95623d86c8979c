package org.mondrianforest.aggregation;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Pruning;
import org.mondrianforest.tree.Queries;
import org.mondrianforest.tree.Tree;

/**
 * The forests of several lifetimes, from one descent of one set of trees. A cell of a pruning is a
 * run of consecutive leaves, so a query's leaf gives its answer at every lifetime.
 */
final class CandidateEstimates {
  private final PlacedRows placed;
  private final double[] lifetimes;
  private final int count;
  private final int outputs;
  private final double[][] sums;

  /** One tree: the leaf of each query and, by lifetime and leaf, the node whose cell holds it. */
  private record TreeAnswers(double[] means, int[] leaves, int[][] cells) {}

  /** Prepares a single pass over the trees, for so many queries. */
  CandidateEstimates(PlacedRows placed, double[] lifetimes, int count) {
    this.placed = placed;
    this.lifetimes = lifetimes;
    this.count = count;
    outputs = placed.targets().outputs();
    sums = new double[lifetimes.length][count * outputs];
  }

  /** Returns each lifetime's estimates of some queries, which follow the trees' stored splits. */
  double[][] following(int[][] queries, int trees, Workers workers) {
    return mean(trees, workers, number -> follow(placed.grow(number), queries));
  }

  private TreeAnswers follow(NodeTotals totals, int[][] queries) {
    int[] leaves = new int[count];
    totals.tree().router().route(new Queries(queries, count), leaves);
    return read(totals, leaves);
  }

  /**
   * Returns each lifetime's strict estimates of the placed rows that have no weight. As the trees
   * part those rows too, their empty cells are nodes. The trees are kept for reuse.
   */
  double[][] strict(int trees, Workers workers) {
    return mean(trees, workers, number -> locate(placed.growAndKeep(number)));
  }

  private TreeAnswers locate(NodeTotals totals) {
    int[] leafOfPoint = totals.tree().leafOfEachPoint();
    int firstQuery = placed.targets().rows();
    int[] leaves = new int[count];
    Arrays.setAll(leaves, query -> leafOfPoint[placed.points().ofRow(firstQuery + query)]);
    return read(totals, leaves);
  }

  private double[][] mean(int trees, Workers workers, IntFunction<TreeAnswers> reader) {
    workers.part(0.5).inOrder("Comparing lifetimes", trees, reader, this::add);
    for (double[] sum : sums) {
      Vectors.divide(sum, trees);
    }
    return sums;
  }

  private TreeAnswers read(NodeTotals totals, int[] leaves) {
    Tree tree = totals.tree();
    int offset = tree.leafCount();
    double[] means = new double[(offset + tree.splitCount()) * outputs];
    for (int output = 0; output < outputs; output++) {
      for (int node = -offset; node < tree.splitCount(); node++) {
        means[(offset + node) * outputs + output] = totals.mean(node, output);
      }
    }
    int[][] cells = new int[lifetimes.length][];
    Arrays.setAll(cells, i -> Pruning.cellsAt(tree, lifetimes[i]));
    return new TreeAnswers(means, leaves, cells);
  }

  private void add(TreeAnswers answers) {
    int[] leaves = answers.leaves();
    for (int i = 0; i < sums.length; i++) {
      int[] cells = answers.cells()[i];
      for (int output = 0; output < outputs; output++) {
        for (int query = 0; query < leaves.length; query++) {
          sums[i][query * outputs + output] +=
              answers.means()[(cells.length + cells[leaves[query]]) * outputs + output];
        }
      }
    }
  }
}
