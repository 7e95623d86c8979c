package org.mondrianforest.forest;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.LazyTotals;
import org.mondrianforest.dataset.PlacedRows;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.leaveoneout.LeaveOneOut;
import org.mondrianforest.leaveoneout.LeaveOneOutAccumulator;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.EmptyCellRule;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Queries;
import org.mondrianforest.tree.Router;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;

/** A stage's trees with their estimates worked out, laid out for prediction. Immutable. */
public final class ForestPredictor {
  /** Up to this many rows go through the trees one by one. */
  private static final int FEW_ROWS = 32;

  private record Grown(TreePredictor tree, Runnable tallying) {}

  /**
   * A grown stage.
   *
   * @param stage the trees
   * @param leftOut for each watched row in turn, the estimates of the forest without that row
   */
  public record Growth(ForestPredictor stage, double[] leftOut) {}

  private final Space space;
  private final int outputs;
  private final List<TreePredictor> trees;

  private final Router[] routers;
  private final EmptyCellRule rule;

  private ForestPredictor(Space space, int outputs, EmptyCellRule rule, List<TreePredictor> trees) {
    this.rule = rule;
    this.space = space;
    this.outputs = outputs;
    this.trees = ImmutableList.copyOf(trees);
    routers = trees.stream().map(TreePredictor::router).toArray(Router[]::new);
  }

  /** Grows a stage's trees over a grove, and predicts the watched rows by leaving each out. */
  public static Growth grow(
      Stage stage,
      PlacedRows placed,
      EmptyCellRule rule,
      LeaveOneOut leftOutRows,
      Workers workers) {
    Function<LazyTotals, TreePredictor> freezer =
        TreePredictor.freezer(placed.byPoint(), stage.shrinkage(), rule);
    int outputs = placed.targets().outputs();
    List<TreePredictor> trees = new ArrayList<>();
    LeaveOneOutAccumulator accumulator = leftOutRows.accumulator(placed, stage.shrinkage(), rule);
    workers.inOrder(
        "Growing trees",
        stage.trees(),
        index -> {
          int number = stage.firstTree() + index;
          LazyTotals grown = new LazyTotals(placed.tree(number), placed.byPoint());
          TreePredictor tree = freezer.apply(grown);
          return new Grown(
              rule == EmptyCellRule.FOLLOW
                  ? tree
                  : tree.with(new EmptyCellDetector(placed, grown.tree(), number)),
              accumulator.read(grown));
        },
        grown -> {
          trees.add(grown.tree());
          grown.tallying().run();
        });
    return new Growth(
        new ForestPredictor(stage.space(), outputs, rule, trees), accumulator.estimates());
  }

  /** Freezes trees that were grown elsewhere, each with totals of its own. */
  public static ForestPredictor of(
      Stage stage, int outputs, IntFunction<NodeTotals> trees, Workers workers) {
    return freeze(
        stage,
        outputs,
        index -> TreePredictor.tabulated(trees.apply(index), stage.shrinkage()),
        workers);
  }

  /** Freezes trees that were grown elsewhere, all over the same points. */
  public static ForestPredictor of(Stage stage, List<Tree> trees, Totals byPoint, Workers workers) {
    Function<LazyTotals, TreePredictor> freezer =
        TreePredictor.freezer(byPoint, stage.shrinkage(), EmptyCellRule.FOLLOW);
    return freeze(
        stage,
        byPoint.outputs(),
        index -> freezer.apply(new LazyTotals(trees.get(index), byPoint)),
        workers);
  }

  private static ForestPredictor freeze(
      Stage stage, int outputs, IntFunction<TreePredictor> freezer, Workers workers) {
    List<TreePredictor> trees = new ArrayList<>();
    workers.inOrder("Preparing trees", stage.trees(), freezer, trees::add);
    return new ForestPredictor(stage.space(), outputs, EmptyCellRule.FOLLOW, trees);
  }

  /** Returns a stage of these trees and then another's, which are in the same space. */
  public ForestPredictor and(ForestPredictor more) {
    return new ForestPredictor(
        space,
        outputs,
        rule,
        ImmutableList.<TreePredictor>builder().addAll(trees).addAll(more.trees).build());
  }

  /** Returns the mean of the trees for a range of rows, one row's outputs after another. */
  public double[] predict(Table features, int from, int to) {
    if (to - from <= FEW_ROWS && rule == EmptyCellRule.FOLLOW) {
      return Doubles.concat(
          IntStream.range(from, to)
              .mapToObj(row -> predict(space.point(features, row)))
              .toArray(double[][]::new));
    }
    Queries queries = new Queries(space.place(features, from, to), to - from);
    int[] rows = queries.sortBy(routers[0]);
    int[] leaves = new int[to - from];
    double[] sums = new double[leaves.length * outputs];
    double[] followed = new double[rule == EmptyCellRule.SKIP ? sums.length : 0];
    int[] empties = new int[leaves.length];
    for (TreePredictor tree : trees) {
      tree.router().route(queries, leaves);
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

  private double[] predict(int[] point) {
    int[] leaves = Router.route(routers, point);
    int[] leaf = new int[1];
    double[] sums = new double[outputs];
    for (int i = 0; i < leaves.length; i++) {
      leaf[0] = leaves[i];
      trees.get(i).leaves().addTo(leaf, sums);
    }
    Vectors.divide(sums, leaves.length);
    return sums;
  }

  public long leafCount() {
    return trees.stream().mapToLong(TreePredictor::cells).sum();
  }
}
