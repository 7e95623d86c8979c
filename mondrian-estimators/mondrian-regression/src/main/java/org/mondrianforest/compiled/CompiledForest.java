package org.mondrianforest.compiled;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.forest.CompiledTree;
import org.mondrianforest.forest.EmptyCellDetector;
import org.mondrianforest.forest.LeafValues;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.RowBlock;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.EmptyCellRule;
import org.mondrianforest.tree.Queries;
import org.mondrianforest.tree.Router;

/**
 * A forest's trees with their leaf values, laid out for prediction. Unless the rule is to follow
 * the stored splits, each tree must detect its empty cells. Immutable.
 */
public record CompiledForest(Space space, int outputs, EmptyCellRule rule, List<CompiledTree> trees)
    implements CompiledStage {
  public CompiledForest {
    trees = ImmutableList.copyOf(trees);
  }

  /** Prepares so many trees side by side, whose queries follow the stored splits. */
  public static CompiledForest of(
      Space space, int outputs, int count, IntFunction<CompiledTree> source, Workers workers) {
    List<CompiledTree> trees = new ArrayList<>();
    workers.inOrder("Preparing trees", count, source, trees::add);
    return new CompiledForest(space, outputs, EmptyCellRule.FOLLOW, trees);
  }

  /** Returns the forest of these trees and another's, which were grown in the same space. */
  public CompiledForest plus(CompiledForest other) {
    return new CompiledForest(
        space, outputs, rule, ImmutableList.copyOf(Iterables.concat(trees, other.trees)));
  }

  @Override
  public double[] predict(RowBlock block) {
    Queries queries = new Queries(space.place(block), block.size());
    int[] leaves = new int[block.size()];
    int[] rows = queries.sortBy(trees.get(0).router(), leaves);
    double[] sums = new double[leaves.length * outputs];
    double[] followed = new double[rule == EmptyCellRule.SKIP ? sums.length : 0];
    int[] empties = new int[leaves.length];
    for (int index = 0; index < trees.size(); index++) {
      CompiledTree tree = trees.get(index);
      if (index > 0) {
        tree.router().route(queries, leaves);
      }
      if (rule == EmptyCellRule.SKIP) {
        tree.leaves().addTo(leaves, followed);
      }
      EmptyCellDetector emptyCells = tree.emptyCells();
      if (emptyCells != null) {
        emptyCells.markEmpty(queries, leaves);
        Arrays.setAll(empties, query -> empties[query] + (leaves[query] >>> 31));
      }
      tree.leaves().addTo(leaves, sums);
    }
    double[] means = new double[sums.length];
    for (int query = 0; query < rows.length; query++) {
      int counted = trees.size() - (rule == EmptyCellRule.SKIP ? empties[query] : 0);
      for (int output = 0; output < outputs; output++) {
        int at = query * outputs + output;
        means[rows[query] * outputs + output] =
            counted > 0 ? sums[at] / counted : followed[at] / trees.size();
      }
    }
    return means;
  }

  @Override
  public RowPredictor forRows() {
    if (rule != EmptyCellRule.FOLLOW) {
      return CompiledStage.super.forRows();
    }
    Router[] routers = trees.stream().map(CompiledTree::router).toArray(Router[]::new);
    LeafValues[] values = trees.stream().map(CompiledTree::leaves).toArray(LeafValues[]::new);
    return row -> predict(row, routers, values);
  }

  private double[] predict(SingleRow row, Router[] routers, LeafValues[] values) {
    int[] point = row.ints(0, space.axes().size());
    int[] leaves = row.ints(1, routers.length);
    space.place(row, point);
    Router.route(routers, point, leaves, row.ints(2, routers.length));
    double[] sums = new double[outputs];
    for (int tree = 0; tree < values.length; tree++) {
      values[tree].addTo(leaves[tree], sums, row);
    }
    Vectors.divide(sums, values.length);
    return sums;
  }

  /** An empty cell cannot be detected without the rows, so each becomes a leaf. */
  @Override
  public CompiledStage withoutRows(Workers workers) {
    if (rule == EmptyCellRule.FOLLOW) {
      return this;
    }
    boolean skips = rule == EmptyCellRule.SKIP;
    CompiledForest whole =
        of(
            space,
            skips ? outputs + 1 : outputs,
            trees.size(),
            i -> requireNonNull(trees.get(i).emptyCells()).asLeaves(rule),
            workers);
    return skips
        ? new SkippingForest(
            whole, of(space, outputs, trees.size(), i -> trees.get(i).with(null), workers))
        : whole;
  }

  @Override
  public long leafCount() {
    return trees.stream().mapToLong(CompiledTree::cells).sum();
  }
}
