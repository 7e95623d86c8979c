package org.mondrianforest.budget;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.PlacedRows;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.forest.ForestPredictor;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.tree.FlatTree;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.cells.CellTree;
import org.mondrianforest.tree.cells.LifetimeGrid;

/**
 * A grown recipe without its rows, as plain values. It can predict and nothing else.
 *
 * @param stages each stage's trees
 * @param outputs the length of each estimate
 * @param scale what estimates are multiplied by
 */
public record PredictionOnlyForest(List<Trees> stages, int outputs, double scale) {
  /**
   * The trees of one stage.
   *
   * @param shapes the trees, each of whose leaves is one entry of the totals
   * @param totals one for each tree; or a single one, where all the trees have the same leaves
   */
  public record Trees(List<Tree> shapes, List<Totals> totals) {
    NodeTotals get(int index) {
      return new NodeTotals(shapes.get(index), totals.get(index));
    }
  }

  /** Grows a recipe, and takes its imprint. */
  public static PredictionOnlyForest of(Recipe recipe, Examples examples, Workers workers) {
    checkArgument(
        !recipe.strict() || Double.isFinite(recipe.lifetime()),
        "a strict forest of unbounded lifetime answers only at its rows, so it cannot do without"
            + " them");
    checkArgument(
        !recipe.isDebiased(),
        "a debiased forest needs its rows, so it cannot be saved with --no-rows");
    List<Trees> stages = new ArrayList<>();
    Ensemble.grow(
        recipe,
        examples,
        new int[0],
        workers,
        (stage, placed) -> stages.add(trees(stage, placed, recipe.strict(), workers)));
    return new PredictionOnlyForest(stages, examples.targets().outputs(), examples.scale());
  }

  private static Trees trees(Stage stage, PlacedRows placed, boolean strict, Workers workers) {
    List<Tree> shapes = new ArrayList<>();
    List<Totals> totals =
        new ArrayList<>(placed.process().isFinite() ? List.of() : List.of(placed.byPoint()));
    workers.inOrder(
        "Growing trees",
        stage.trees(),
        index ->
            strict
                ? withEmptyCells(placed, stage.firstTree() + index)
                : placed.growAndKeep(stage.firstTree() + index),
        grown -> {
          Tree tree = grown.tree();
          if (placed.process().isFinite()) {
            shapes.add(
                FlatTree.of(tree, leaf -> leaf)
                    .toTree(stage.space().axes().size(), tree.leafCount()));
            totals.add(grown.ofLeaves());
          } else {
            shapes.add(tree);
          }
        });
    return new Trees(shapes, totals);
  }

  /** Without the rows no replay can find an empty cell, so each becomes a leaf. */
  private static NodeTotals withEmptyCells(PlacedRows placed, int number) {
    int outputs = placed.byPoint().outputs();
    CellTree tree =
        new CellTree(
            placed.process(), number, new LifetimeGrid(placed.process().lattice()), outputs);
    tree.add(placed.points(), placed.byPoint(), 0, placed.points().count());
    return tree.freeze(true, CellForest.identity(outputs), outputs);
  }

  /** Returns the bytes that the forest is reckoned to take. */
  public long cost() {
    return stages.stream()
        .mapToLong(
            trees ->
                trees.shapes().stream().mapToLong(Tree::leafCount).sum()
                    * (trees.totals().size() == 1
                        ? MemoryCosts.inTree(outputs)
                        : MemoryCosts.ofLeaf(outputs)))
        .sum();
  }

  /** Returns the forest of the recipe that this was taken from. */
  public Ensemble freeze(Recipe recipe, Workers workers) {
    List<ForestPredictor> frozen = new ArrayList<>();
    for (Trees trees : stages) {
      Stage stage = recipe.stages().get(frozen.size());
      frozen.add(
          trees.totals().size() == 1
              ? ForestPredictor.of(stage, trees.shapes(), trees.totals().get(0), workers)
              : ForestPredictor.of(stage, outputs, trees::get, workers));
    }
    return new Ensemble(recipe, frozen, outputs, scale);
  }
}
