package org.mondrianforest.recipe;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.LazyTotals;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.forest.EmptyCellDetector;
import org.mondrianforest.forest.LeafValues;
import org.mondrianforest.forest.TreePredictor;
import org.mondrianforest.leaveoneout.LeaveOneOutAccumulator;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.EmptyCellRule;
import org.mondrianforest.tree.Queries;
import org.mondrianforest.tree.Router;

/** A forest's trees with their leaf values, laid out for prediction. Immutable. */
public final class ForestPredictor implements StagePredictor {
  /** Up to this many rows go through the trees one by one. */
  private static final int FEW_ROWS = 32;

  private record GrownTree(TreePredictor tree, Runnable accumulate) {}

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

  /** Grows a stage's trees, and predicts the left-out rows. */
  static Stage.Grown grow(ForestStage stage, StageInput input, PlacedRows placed) {
    EmptyCellRule rule = input.emptyRule();
    Function<LazyTotals, TreePredictor> factory =
        TreePredictor.factory(placed.byPoint(), stage.shrinkage(), rule);
    LeaveOneOutAccumulator leftOut = input.leftOut().accumulator(placed, stage.shrinkage(), rule);
    IntFunction<GrownTree> grower =
        index -> {
          int number = stage.firstTree() + index;
          LazyTotals grown = new LazyTotals(placed.tree(number), placed.byPoint());
          TreePredictor tree = factory.apply(grown);
          if (rule != EmptyCellRule.FOLLOW) {
            tree = tree.with(new EmptyCellDetector(placed, grown.tree(), number));
          }
          return new GrownTree(tree, leftOut.read(grown));
        };
    List<TreePredictor> trees = new ArrayList<>();
    Consumer<GrownTree> keeper =
        grown -> {
          trees.add(grown.tree());
          grown.accumulate().run();
        };
    input.workers().inOrder("Growing trees", stage.trees(), grower, keeper);
    int outputs = placed.targets().outputs();
    return new Stage.Grown(
        new ForestPredictor(stage.space(), outputs, rule, trees), leftOut.estimates());
  }

  /** Gathers trees that were grown elsewhere, and whose queries follow the stored splits. */
  public static ForestPredictor of(
      ForestStage stage, int outputs, IntFunction<TreePredictor> source, Workers workers) {
    List<TreePredictor> trees = new ArrayList<>();
    workers.inOrder("Preparing trees", stage.trees(), source, trees::add);
    return new ForestPredictor(stage.space(), outputs, EmptyCellRule.FOLLOW, trees);
  }

  /** Returns the forest of the trees of two others, which were grown in the same space. */
  public static ForestPredictor concat(StagePredictor first, StagePredictor second) {
    ForestPredictor one = (ForestPredictor) first;
    List<TreePredictor> trees = new ArrayList<>(one.trees);
    trees.addAll(((ForestPredictor) second).trees);
    return new ForestPredictor(one.space, one.outputs, one.rule, trees);
  }

  @Override
  public double[] predict(Table features, int from, int to) {
    if (to - from <= FEW_ROWS && rule == EmptyCellRule.FOLLOW) {
      double[][] byRow = new double[to - from][];
      Arrays.setAll(byRow, i -> predict(space.point(features, from + i)));
      return Doubles.concat(byRow);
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

  @Override
  public RowPredictor forRows() {
    if (rule != EmptyCellRule.FOLLOW) {
      return row -> predict(row.toTable(), 0, 1);
    }
    LeafValues[] values = trees.stream().map(TreePredictor::leaves).toArray(LeafValues[]::new);
    return row -> {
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
    };
  }

  @Override
  public long leafCount() {
    return trees.stream().mapToLong(TreePredictor::cells).sum();
  }
}
