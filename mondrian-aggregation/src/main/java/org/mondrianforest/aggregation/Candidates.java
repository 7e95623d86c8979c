package org.mondrianforest.aggregation;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mondrianforest.forest.Grove;
import org.mondrianforest.forest.Vectors;
import org.mondrianforest.forest.Workers;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Pruning;
import org.mondrianforest.tree.Queries;
import org.mondrianforest.tree.Tree;

/**
 * The forests of several lifetimes, from one descent of one set of trees. A cell of a pruning is a
 * run of consecutive leaves, so a query's leaf gives its answer at every lifetime.
 */
final class Candidates {
  private final double[] lifetimes;
  private final int outputs;
  private final double[][] sums;

  /** One tree: the leaf of each query and, by lifetime and leaf, the node whose cell holds it. */
  private record Reading(double[] means, int[] leaves, int[][] cells) {}

  private Candidates(double[] lifetimes, int outputs, int queries) {
    this.lifetimes = lifetimes;
    this.outputs = outputs;
    sums = new double[lifetimes.length][queries * outputs];
  }

  /** Returns each lifetime's estimates of some queries, which follow the trees' stored splits. */
  static double[][] following(
      Grove grove, int[][] queries, int count, Trial trial, Workers workers) {
    Candidates candidates = new Candidates(trial.lifetimes(), grove.targets().outputs(), count);
    return candidates.mean(
        trial.trees(),
        workers,
        number -> {
          NodeTotals totals = grove.grow(number);
          int[] leaves = new int[count];
          totals.tree().router().route(new Queries(queries, count), leaves);
          return candidates.read(totals, leaves);
        });
  }

  /**
   * Returns each lifetime's strict estimates of the grove's rows that weigh nothing. As the trees
   * part those rows too, their empty cells are nodes. The grove keeps the trees.
   */
  static double[][] strict(Grove grove, int count, Trial trial, Workers workers) {
    Candidates candidates = new Candidates(trial.lifetimes(), grove.targets().outputs(), count);
    int[] points =
        IntStream.range(0, count)
            .map(query -> grove.points().ofRow(grove.targets().rows() + query))
            .toArray();
    return candidates.mean(
        trial.trees(),
        workers,
        number -> {
          NodeTotals totals = grove.growAndKeep(number);
          int[] leafOfPoint = totals.tree().leafOfEachPoint();
          int[] leaves = new int[count];
          for (int query = 0; query < count; query++) {
            leaves[query] = leafOfPoint[points[query]];
          }
          return candidates.read(totals, leaves);
        });
  }

  private double[][] mean(int trees, Workers workers, IntFunction<Reading> reader) {
    workers.inOrder("Comparing lifetimes", trees, reader, this::add);
    for (double[] sum : sums) {
      Vectors.divide(sum, trees);
    }
    return sums;
  }

  private Reading read(NodeTotals totals, int[] leaves) {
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
    return new Reading(means, leaves, cells);
  }

  private void add(Reading reading) {
    int[] leaves = reading.leaves();
    for (int i = 0; i < sums.length; i++) {
      int[] cells = reading.cells()[i];
      for (int output = 0; output < outputs; output++) {
        for (int query = 0; query < leaves.length; query++) {
          sums[i][query * outputs + output] +=
              reading.means()[(cells.length + cells[leaves[query]]) * outputs + output];
        }
      }
    }
  }
}
