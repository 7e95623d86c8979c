package org.mondrianforest.aggregation;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mondrianforest.dataset.PlacedRows;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Pruning;
import org.mondrianforest.tree.Queries;
import org.mondrianforest.tree.Tree;

/**
 * The forests of several lifetimes, from one descent of one set of trees. A cell of a pruning is a
 * run of consecutive leaves, so a query's leaf gives its answer at every lifetime.
 */
final class CandidateEstimates {
  private final double[] lifetimes;
  private final int outputs;
  private final double[][] sums;

  /** One tree: the leaf of each query and, by lifetime and leaf, the node whose cell holds it. */
  private record TreeAnswers(double[] means, int[] leaves, int[][] cells) {}

  private CandidateEstimates(double[] lifetimes, int outputs, int queries) {
    this.lifetimes = lifetimes;
    this.outputs = outputs;
    sums = new double[lifetimes.length][queries * outputs];
  }

  /** Returns each lifetime's estimates of some queries, which follow the trees' stored splits. */
  static double[][] following(
      PlacedRows placed,
      int[][] queries,
      int count,
      LifetimeValidation validation,
      Workers workers) {
    CandidateEstimates candidates =
        new CandidateEstimates(validation.lifetimes(), placed.targets().outputs(), count);
    return candidates.mean(
        validation.trees(),
        workers,
        number -> {
          NodeTotals totals = placed.grow(number);
          int[] leaves = new int[count];
          totals.tree().router().route(new Queries(queries, count), leaves);
          return candidates.read(totals, leaves);
        });
  }

  /**
   * Returns each lifetime's strict estimates of the placed rows that have no weight. As the trees
   * part those rows too, their empty cells are nodes. The trees are kept in {@code placed}.
   */
  static double[][] strict(
      PlacedRows placed, int count, LifetimeValidation validation, Workers workers) {
    CandidateEstimates candidates =
        new CandidateEstimates(validation.lifetimes(), placed.targets().outputs(), count);
    int[] points =
        IntStream.range(0, count)
            .map(query -> placed.points().ofRow(placed.targets().rows() + query))
            .toArray();
    return candidates.mean(
        validation.trees(),
        workers,
        number -> {
          NodeTotals totals = placed.growAndKeep(number);
          int[] leafOfPoint = totals.tree().leafOfEachPoint();
          int[] leaves = new int[count];
          for (int query = 0; query < count; query++) {
            leaves[query] = leafOfPoint[points[query]];
          }
          return candidates.read(totals, leaves);
        });
  }

  private double[][] mean(int trees, Workers workers, IntFunction<TreeAnswers> reader) {
    workers.inOrder("Comparing lifetimes", trees, reader, this::add);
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
