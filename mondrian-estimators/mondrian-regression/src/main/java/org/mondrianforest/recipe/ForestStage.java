package org.mondrianforest.recipe;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.mondrianforest.compiled.CompiledForest;
import org.mondrianforest.data.Schema;
import org.mondrianforest.dataset.LazyTotals;
import org.mondrianforest.forest.CompiledTree;
import org.mondrianforest.forest.EmptyCellDetector;
import org.mondrianforest.forest.Importance;
import org.mondrianforest.leaveoneout.LeaveOneOutAccumulator;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.EmptyCellRule;

/**
 * A stage that is a Mondrian forest.
 *
 * @param space where the trees are cut
 * @param firstTree the number of its first tree in the random source
 * @param trees how many trees it has
 * @param lifetime λ, which may be infinite
 * @param shrinkage α: going down a tree, estimate = (sum + α · parent's estimate) / (weight + α)
 * @param cellShrinkage the α that it takes in a model that has outgrown its rows
 * @param leafSize a cell with no more distinct points than this is not cut
 * @param weight its factor in the model's answer
 * @param corrects whether it learns the leave-one-out residuals of the stages before it
 */
public record ForestStage(
    Space space,
    int firstTree,
    int trees,
    double lifetime,
    double shrinkage,
    double cellShrinkage,
    int leafSize,
    double weight,
    boolean corrects)
    implements Stage {
  /** The most trees in one stage. */
  public static final int MAX_TREES = 100_000;

  private static final long MAX_TREE_AXES = 200_000_000;

  /** Checks the ranges. */
  public ForestStage {
    checkTrees(trees);
    checkLifetime(lifetime);
    checkArgument(
        firstTree >= 0 && firstTree <= 2 * MAX_TREES - trees, "a tree's number is out of range");
    checkArgument(
        Math.min(shrinkage, cellShrinkage) >= 0 && Double.isFinite(shrinkage + cellShrinkage),
        "the shrinkage is out of range");
    checkArgument(
        leafSize == 1 || (leafSize > 1 && Double.isInfinite(lifetime)),
        "the size of a leaf is %s",
        leafSize);
    checkArgument(Double.isFinite(weight), "a stage's weight is %s", weight);
  }

  /** Returns the paper's forest, in which each tree answers with the mean of a cell. */
  public static ForestStage plain(Space space, int trees, double lifetime) {
    return new ForestStage(space, 0, trees, lifetime, 0, 0, 1, 1, false);
  }

  /** Returns a number of trees after checking it. */
  @CanIgnoreReturnValue
  public static int checkTrees(int trees) {
    checkArgument(
        trees >= 1 && trees <= MAX_TREES, "trees must be from 1 to %s, not %s", MAX_TREES, trees);
    return trees;
  }

  /** Returns a lifetime after checking it. */
  @CanIgnoreReturnValue
  public static double checkLifetime(double lifetime) {
    checkArgument(lifetime >= 0, "the lifetime must be at least 0, not %s", lifetime);
    return lifetime;
  }

  @Override
  public ForestStage withWeight(double factor) {
    return new ForestStage(
        space, firstTree, trees, lifetime, shrinkage, cellShrinkage, leafSize, factor, corrects);
  }

  /** Returns this stage with another α, and another size of leaf. */
  public ForestStage withSmoothing(double otherShrinkage, int otherSize) {
    return new ForestStage(
        space,
        firstTree,
        trees,
        lifetime,
        otherShrinkage,
        otherShrinkage,
        otherSize,
        weight,
        corrects);
  }

  /** Returns this stage with another α for a model that has outgrown its rows. */
  public ForestStage withCellShrinkage(double other) {
    return new ForestStage(
        space, firstTree, trees, lifetime, shrinkage, other, leafSize, weight, corrects);
  }

  /** Returns this stage with other trees. */
  public ForestStage withTrees(int first, int count) {
    return new ForestStage(
        space, first, count, lifetime, shrinkage, cellShrinkage, leafSize, weight, corrects);
  }

  @Override
  public List<Axis> axes() {
    return space.axes();
  }

  @Override
  public String kind() {
    return "forest";
  }

  @Override
  public void checkReads(Schema schema) {
    int axes = space.axes().size();
    checkArgument(
        (long) trees * axes <= MAX_TREE_AXES, "%s trees are too many for %s axes", trees, axes);
    space.axes().forEach(axis -> axis.checkReads(schema));
  }

  @Override
  public long bytesPerRow(int outputs) {
    return MemoryCosts.inForest(space.axes().size(), trees, outputs);
  }

  /** Places the rows in this stage's space. */
  public PlacedRows place(StageInput input) {
    return new PlacedRows(space, input.source(), lifetime, false, input.features(), input.targets())
        .withLeafSize(leafSize);
  }

  @Override
  public Grown grow(StageInput input) {
    return grow(input, place(input));
  }

  /** Grows this stage on rows that are placed already, and may have kept some of its trees. */
  public Grown grow(StageInput input, PlacedRows placed) {
    record GrownTree(CompiledTree tree, Runnable accumulate) {}
    EmptyCellRule rule = input.emptyRule();
    Function<LazyTotals, CompiledTree> factory =
        CompiledTree.factory(placed.byPoint(), shrinkage, rule);
    LeaveOneOutAccumulator leftOut = input.leftOut().accumulator(placed, shrinkage, rule);
    IntFunction<GrownTree> grower =
        index -> {
          LazyTotals grown = new LazyTotals(placed.tree(firstTree + index), placed.byPoint());
          CompiledTree tree = factory.apply(grown);
          if (rule != EmptyCellRule.FOLLOW) {
            tree = tree.with(new EmptyCellDetector(placed, grown.tree(), firstTree + index));
          }
          return new GrownTree(tree, leftOut.read(grown));
        };
    List<CompiledTree> all = new ArrayList<>();
    Consumer<GrownTree> keeper =
        grown -> {
          all.add(grown.tree());
          grown.accumulate().run();
        };
    input.workers().inOrder("Growing trees", trees, grower, keeper);
    return new Grown(
        this,
        new CompiledForest(space, placed.targets().outputs(), rule, all),
        leftOut.estimates());
  }

  @Override
  public double[] importance(StageInput input) {
    return Importance.of(
        space,
        Importance.trees(weight, trees),
        input.source(),
        input.features(),
        input.targets(),
        input.workers());
  }
}
