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
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Queries;
import org.mondrianforest.tree.Router;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;

/** A stage's trees with their estimates worked out, laid out for prediction. Immutable. */
public final class FrozenStage {
  /** Up to this many rows go through the trees one by one. */
  private static final int FEW_ROWS = 32;

  private record Grown(FrozenTree tree, Runnable tallying) {}

  /**
   * A grown stage.
   *
   * @param stage the trees
   * @param leftOut for each watched row in turn, the estimates of the forest without that row
   */
  public record Growth(FrozenStage stage, double[] leftOut) {}

  private final Space space;
  private final int outputs;
  private final List<FrozenTree> trees;

  private final Router[] routers;
  private final EmptyRule rule;

  private FrozenStage(Space space, int outputs, EmptyRule rule, List<FrozenTree> trees) {
    this.rule = rule;
    this.space = space;
    this.outputs = outputs;
    this.trees = ImmutableList.copyOf(trees);
    routers = trees.stream().map(FrozenTree::router).toArray(Router[]::new);
  }

  /** Grows a stage's trees over a grove, and predicts the watched rows by leaving each out. */
  public static Growth grow(
      Stage stage, Grove grove, EmptyRule rule, LeaveOneOut watch, Workers workers) {
    Function<LazyTotals, FrozenTree> freezer =
        FrozenTree.freezer(grove.byPoint(), stage.shrinkage(), rule);
    int outputs = grove.targets().outputs();
    List<FrozenTree> trees = new ArrayList<>();
    Tally tally = watch.tally(grove, stage.shrinkage(), rule);
    workers.inOrder(
        "Growing trees",
        stage.trees(),
        index -> {
          int number = stage.firstTree() + index;
          LazyTotals grown = new LazyTotals(grove.tree(number), grove.byPoint());
          FrozenTree tree = freezer.apply(grown);
          return new Grown(
              rule == EmptyRule.FOLLOW
                  ? tree
                  : tree.with(new EmptyCells(grove, grown.tree(), number)),
              tally.read(grown));
        },
        grown -> {
          trees.add(grown.tree());
          grown.tallying().run();
        });
    return new Growth(new FrozenStage(stage.space(), outputs, rule, trees), tally.estimates());
  }

  /** Freezes trees that were grown elsewhere, each with totals of its own. */
  public static FrozenStage of(
      Stage stage, int outputs, IntFunction<NodeTotals> trees, Workers workers) {
    return freeze(
        stage,
        outputs,
        index -> FrozenTree.tabulated(trees.apply(index), stage.shrinkage()),
        workers);
  }

  /** Freezes trees that were grown elsewhere, all over the same points. */
  public static FrozenStage of(Stage stage, List<Tree> trees, Totals byPoint, Workers workers) {
    Function<LazyTotals, FrozenTree> freezer =
        FrozenTree.freezer(byPoint, stage.shrinkage(), EmptyRule.FOLLOW);
    return freeze(
        stage,
        byPoint.outputs(),
        index -> freezer.apply(new LazyTotals(trees.get(index), byPoint)),
        workers);
  }

  private static FrozenStage freeze(
      Stage stage, int outputs, IntFunction<FrozenTree> freezer, Workers workers) {
    List<FrozenTree> trees = new ArrayList<>();
    workers.inOrder("Preparing trees", stage.trees(), freezer, trees::add);
    return new FrozenStage(stage.space(), outputs, EmptyRule.FOLLOW, trees);
  }

  /** Returns a stage of these trees and then another's, which are in the same space. */
  public FrozenStage and(FrozenStage more) {
    return new FrozenStage(
        space,
        outputs,
        rule,
        ImmutableList.<FrozenTree>builder().addAll(trees).addAll(more.trees).build());
  }

  /** Returns the mean of the trees for a range of rows, one row's outputs after another. */
  double[] predict(Table features, int from, int to) {
    if (to - from <= FEW_ROWS && rule == EmptyRule.FOLLOW) {
      return Doubles.concat(
          IntStream.range(from, to)
              .mapToObj(row -> predict(space.point(features, row)))
              .toArray(double[][]::new));
    }
    Queries queries = new Queries(space.place(features, from, to), to - from);
    int[] rows = queries.sortBy(routers[0]);
    int[] leaves = new int[to - from];
    double[] sums = new double[leaves.length * outputs];
    double[] followed = new double[rule == EmptyRule.SKIP ? sums.length : 0];
    int[] empties = new int[leaves.length];
    for (FrozenTree tree : trees) {
      tree.router().route(queries, leaves);
      if (rule == EmptyRule.SKIP) {
        tree.leaves().addTo(leaves, followed);
      }
      EmptyCells emptyCells = tree.emptyCells();
      if (emptyCells != null) {
        emptyCells.strike(queries, leaves);
        Arrays.setAll(empties, query -> empties[query] + (leaves[query] >>> 31));
      }
      tree.leaves().addTo(leaves, sums);
    }
    double[] means = new double[sums.length];
    for (int query = 0; query < rows.length; query++) {
      int counted = trees.size() - (rule == EmptyRule.SKIP ? empties[query] : 0);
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

  long leafCount() {
    return trees.stream().mapToLong(FrozenTree::cells).sum();
  }
}
