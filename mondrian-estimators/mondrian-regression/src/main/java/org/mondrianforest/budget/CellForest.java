package org.mondrianforest.budget;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.compiled.Calibration;
import org.mondrianforest.compiled.CompiledForest;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.forest.CompiledTree;
import org.mondrianforest.message.Setting;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.MemoryCosts;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.TreeProcess;
import org.mondrianforest.tree.cells.CellTree;
import org.mondrianforest.tree.cells.LifetimeGrid;

/**
 * A forest of one stage that keeps totals and no rows, within a budget.
 *
 * <p>Its lifetime is the largest of the {@link LifetimeGrid} at which its cost fits, and no more
 * than the stage's own. Rows only ever add to the cost at each lifetime, so that lifetime is a
 * function of the rows, whatever their order. For one thread.
 */
public final class CellForest {
  private static final int MIN_SLICE = 16;

  /** From this many points it pays to sort them in space, and to estimate the lifetime first. */
  private static final int MANY_POINTS = 1 << 12;

  /** Pruning copies every tree, so the cost may exceed the budget by this factor until the end. */
  private static final double SLACK = 1.25;

  private static final int WAVES = 16;

  private final Recipe recipe;
  private final ForestStage stage;
  private final long budget;
  private final LifetimeGrid grid;
  private final CellTree[] trees;
  private int gridIndex;
  private int outputs;

  /** Creates an empty forest with all a recipe's trees, in the space of its first stage. */
  CellForest(Recipe recipe, long budget, int outputs, int gridIndex) {
    checkArgument(gridIndex >= 0 && gridIndex <= LifetimeGrid.TOP, "the lifetime is out of range");
    ForestStage first = recipe.firstForest();

    stage =
        first.withTrees(0, recipe.trees()).withWeight(1).withSmoothing(first.cellShrinkage(), 1);
    this.recipe = recipe.with(List.of(stage), recipe.calibration());
    this.budget = budget;
    this.outputs = outputs;
    this.gridIndex = gridIndex;
    grid = new LifetimeGrid(stage.space().lattice());
    trees = new CellTree[stage.trees()];
    Arrays.setAll(trees, this::emptyTree);
  }

  private CellTree emptyTree(int number) {
    return new CellTree(process(), number, grid, outputs);
  }

  private TreeProcess process() {
    return new TreeProcess(stage.space().lattice(), recipe.source(), lifetime(), true);
  }

  ForestStage prunedStage() {
    return ForestStage.plain(stage.space(), stage.trees(), lifetime())
        .withSmoothing(stage.shrinkage(), 1);
  }

  /** Returns λ. */
  public double lifetime() {
    return Math.min(stage.lifetime(), grid.lifetime(gridIndex));
  }

  /** Returns the index of the lifetime in the grid. */
  public int gridIndex() {
    return gridIndex;
  }

  /** Returns the number of cells with rows, over all the trees. */
  public long leafCount() {
    return Arrays.stream(trees).mapToLong(CellTree::leafCount).sum();
  }

  public List<CellTree> trees() {
    return List.of(trees);
  }

  /** Adds rows in place. */
  void add(Table features, Targets targets, Workers workers) {
    Points points = stage.space().points(features, targets);
    boolean many = points.count() >= MANY_POINTS;
    if (many) {
      points = points.inOrderOf(Tree.grow(process(), 0, points));
    }
    Totals byPoint = totals(points, targets);
    if (many && trees.length >= WAVES && trees[0].leafCount() == 0) {
      fill(points, byPoint, workers);
    } else {
      addInSlices(points, byPoint, workers);
    }
  }

  /**
   * Grows an empty forest in one pass, at a lifetime estimated from a few of its trees. The
   * estimate is known to be high enough once the forest has had to be pruned from it; otherwise a
   * higher one is tried.
   */
  private void fill(Points points, Totals byPoint, Workers workers) {
    int ceiling = gridIndex;
    int few = Math.max(2, trees.length / WAVES);
    Recipe small = recipe.with(List.of(stage.withTrees(0, few)), Calibration.NONE);
    for (double margin = SLACK; ; margin *= 2) {
      long share = (long) (margin * budget / trees.length * few);
      CellForest sample = new CellForest(small, share, outputs, ceiling);
      sample.addInSlices(points, byPoint, workers);
      int estimate = sample.gridIndex;
      gridIndex = estimate;
      Arrays.setAll(trees, this::emptyTree);
      inWaves(number -> trees[number].add(points, byPoint, 0, points.count()), workers);
      pruneToBudget(workers);
      if (gridIndex < estimate || estimate == ceiling) {
        return;
      }
    }
  }

  private void addInSlices(Points points, Totals byPoint, Workers workers) {
    long first = Math.max(MIN_SLICE, 4L * trees[0].leafCount());
    for (int from = 0; from < points.count(); ) {
      // A slice in proportion to what a tree holds keeps it from far outgrowing its share.
      int start = from;
      int end = (int) Math.min(points.count(), from + Math.max(first, from));
      inWaves(
          number -> trees[number].add(points, byPoint, start, end),
          end - start > MIN_SLICE ? workers : Workers.ALONE);
      from = end;
    }
    pruneToBudget(workers);
  }

  private Totals totals(Points points, Targets targets) {
    Totals byPoint = new Totals(points.count(), outputs);
    double[] target = new double[outputs];
    for (int row = 0; row < targets.rows(); row++) {
      targets.copy(row, target);
      byPoint.addRow(points.ofRow(row), targets.weight(row), target);
    }
    return byPoint;
  }

  /** Adds another forest of the same recipe, whose output j goes to {@code columns[j]}. */
  void absorb(CellForest other, int[] columns, Workers workers) {
    if (other.gridIndex < gridIndex) {
      rebuild(other.gridIndex, outputs, identity(outputs), workers);
    }
    inWaves(number -> trees[number].absorb(other.trees[number], gridIndex, columns), workers);
    pruneToBudget(workers);
  }

  /** Makes room for more classes; output j goes to {@code columns[j]}. */
  void widen(int count, int[] columns, Workers workers) {
    rebuild(gridIndex, count, columns, workers);
    pruneToBudget(workers);
  }

  /** Works on a few trees at a time, and prunes all whenever the cost is well over budget. */
  private void inWaves(IntConsumer work, Workers workers) {
    int wave = Math.max(workers.threads(), trees.length / WAVES);
    for (int first = 0; first < trees.length; first += wave) {
      int start = first;
      workers.forEach(Math.min(wave, trees.length - first), i -> work.accept(start + i));
      if (cost() > SLACK * budget) {
        pruneToBudget(workers);
      }
    }
  }

  /** Returns the bytes that the forest is reckoned to take. */
  public long cost() {
    long cuts = Arrays.stream(trees).mapToLong(CellTree::cutCount).sum();
    return cuts * MemoryCosts.ofCut(recipe.strict(), outputs)
        + leafCount() * MemoryCosts.ofLeaf(outputs);
  }

  private void pruneToBudget(Workers workers) {
    if (cost() <= budget) {
      return;
    }
    long[] costs = new long[LifetimeGrid.TOP + 1];
    for (CellTree tree : trees) {
      tree.addCosts(
          costs, MemoryCosts.ofCut(recipe.strict(), outputs), MemoryCosts.ofLeaf(outputs));
      costs[0] += tree.leafCount() > 0 ? MemoryCosts.ofLeaf(outputs) : 0;
    }
    Arrays.parallelPrefix(costs, Long::sum);
    int fitting = (int) Arrays.stream(costs).filter(cost -> cost <= budget).count() - 1;
    if (fitting < 0) {
      throw DataException.of(
          "the memory budget cannot hold even one cell for each tree; raise %s, or use fewer %s",
          Setting.MEMORY, Setting.TREES);
    }
    rebuild(fitting, outputs, identity(outputs), workers);
  }

  private void rebuild(int newGridIndex, int newOutputs, int[] columns, Workers workers) {
    gridIndex = newGridIndex;
    outputs = newOutputs;
    workers.forEach(
        trees.length,
        number -> {
          CellTree tree = emptyTree(number);
          tree.absorb(trees[number], gridIndex, columns);
          trees[number] = tree;
        });
  }

  private static int[] identity(int size) {
    return IntStream.range(0, size).toArray();
  }

  /**
   * Returns the forest as it stands, with output j as {@code columns[j]} of those kept, or left out
   * for -1.
   */
  CompiledStage freeze(int[] columns, int kept, Workers workers) {
    IntFunction<NodeTotals> tree = number -> trees[number].freeze(recipe.strict(), columns, kept);
    return CompiledForest.of(
        stage.space(),
        kept,
        trees.length,
        i -> CompiledTree.tabulated(tree.apply(i), stage.shrinkage()),
        workers);
  }
}
