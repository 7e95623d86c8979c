package org.mondrianforest.forest;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Table;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Queries;
import org.mondrianforest.tree.Router;
import org.mondrianforest.tree.Totals;

/** A stage's trees with their estimates worked out, laid out for prediction. Immutable. */
public final class FrozenStage {
  /**
   * One tree. Without {@code emptyCells}, a query takes the leaf that the stored splits lead to.
   */
  private record FrozenTree(
      Router router, Leaves leaves, @Nullable EmptyCells emptyCells, int cells) {}

  private record Grown(FrozenTree tree, double[] leftOut) {}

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

  private final EmptyRule rule;

  private FrozenStage(Space space, int outputs, EmptyRule rule, List<FrozenTree> trees) {
    this.rule = rule;
    this.space = space;
    this.outputs = outputs;
    this.trees = ImmutableList.copyOf(trees);
  }

  /** Grows a stage's trees over a grove, and predicts the watched rows by leaving each out. */
  public static Growth grow(
      Stage stage, Grove grove, EmptyRule rule, LeaveOneOut watch, Workers workers) {
    boolean replays = rule != EmptyRule.FOLLOW;
    Function<NodeTotals, Leaves> freezer = Leaves.freezer(grove.byPoint(), stage.shrinkage());
    int outputs = grove.targets().outputs();
    List<FrozenTree> trees = new ArrayList<>();
    LeaveOneOut.Tally tally = watch.tally(grove, stage.shrinkage(), rule);
    workers.inOrder(
        "Growing trees",
        stage.trees(),
        index -> {
          int number = stage.firstTree() + index;
          NodeTotals totals = grove.grow(number);
          EmptyCells emptyCells = replays ? new EmptyCells(grove, totals.tree(), number) : null;
          return new Grown(
              new FrozenTree(
                  totals.tree().router(),
                  freezer.apply(totals),
                  emptyCells,
                  replays ? occupied(totals) : totals.tree().leafCount()),
              tally.read(totals));
        },
        grown -> {
          trees.add(grown.tree());
          tally.add(grown.leftOut());
        });
    return new Growth(new FrozenStage(stage.space(), outputs, rule, trees), tally.estimates());
  }

  /**
   * Freezes trees that were grown elsewhere.
   *
   * @param shared the totals of their points, if they all have the same
   */
  public static FrozenStage of(
      Stage stage,
      int outputs,
      IntFunction<NodeTotals> source,
      Optional<Totals> shared,
      Workers workers) {
    Function<NodeTotals, Leaves> freezer =
        shared.isPresent()
            ? Leaves.freezer(shared.get(), stage.shrinkage())
            : totals -> new TabulatedLeaves(totals, stage.shrinkage());
    List<FrozenTree> trees = new ArrayList<>();
    workers.inOrder(
        "Preparing trees",
        stage.trees(),
        index -> {
          NodeTotals totals = source.apply(index);
          return new FrozenTree(
              totals.tree().router(), freezer.apply(totals), null, occupied(totals));
        },
        trees::add);
    return new FrozenStage(stage.space(), outputs, EmptyRule.FOLLOW, trees);
  }

  private static int occupied(NodeTotals totals) {
    int count = 0;
    for (int leaf = 0; leaf < totals.tree().leafCount(); leaf++) {
      count += totals.weight(~leaf) > 0 ? 1 : 0;
    }
    return count;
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
    Queries queries = new Queries(space.place(features, from, to), to - from);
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
    for (int i = 0; i < sums.length; i++) {
      int counted = trees.size() - (rule == EmptyRule.SKIP ? empties[i / outputs] : 0);
      sums[i] = counted > 0 ? sums[i] / counted : followed[i] / trees.size();
    }
    return sums;
  }

  long leafCount() {
    return trees.stream().mapToLong(FrozenTree::cells).sum();
  }
}
