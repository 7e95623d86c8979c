package org.mondrianforest.budget;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.forest.Ensemble;
import org.mondrianforest.forest.Examples;
import org.mondrianforest.forest.FrozenStage;
import org.mondrianforest.forest.Grove;
import org.mondrianforest.forest.Recipe;
import org.mondrianforest.forest.Stage;
import org.mondrianforest.forest.Workers;
import org.mondrianforest.tree.CellTree;
import org.mondrianforest.tree.FlatTree;
import org.mondrianforest.tree.Ladder;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;

/**
 * A grown recipe without its rows, as plain values. It can predict and nothing else.
 *
 * @param stages each stage's trees
 * @param outputs the length of each estimate
 * @param scale what estimates are multiplied by
 */
public record Imprint(List<Trees> stages, int outputs, double scale) {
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
  public static Imprint of(Recipe recipe, Examples examples, Workers workers) {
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
        (stage, grove) -> stages.add(trees(stage, grove, recipe.strict(), workers)));
    return new Imprint(stages, examples.targets().outputs(), examples.scale());
  }

  private static Trees trees(Stage stage, Grove grove, boolean strict, Workers workers) {
    List<Tree> shapes = new ArrayList<>();
    List<Totals> totals =
        new ArrayList<>(grove.process().isFinite() ? List.of() : List.of(grove.byPoint()));
    workers.inOrder(
        "Growing trees",
        stage.trees(),
        index ->
            strict
                ? withEmptyCells(grove, stage.firstTree() + index)
                : grove.growAndKeep(stage.firstTree() + index),
        grown -> {
          Tree tree = grown.tree();
          if (grove.process().isFinite()) {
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
  private static NodeTotals withEmptyCells(Grove grove, int number) {
    int outputs = grove.byPoint().outputs();
    CellTree tree =
        new CellTree(grove.process(), number, new Ladder(grove.process().lattice()), outputs);
    tree.add(grove.points(), grove.byPoint(), 0, grove.points().count());
    return tree.freeze(true, CellForest.identity(outputs), outputs);
  }

  /** Returns the bytes that the forest is reckoned to take. */
  public long cost() {
    return stages.stream()
        .mapToLong(
            trees ->
                trees.shapes().stream().mapToLong(Tree::leafCount).sum()
                    * (trees.totals().size() == 1 ? Costs.inTree(outputs) : Costs.ofLeaf(outputs)))
        .sum();
  }

  /** Returns the forest of the recipe that this was taken from. */
  public Ensemble freeze(Recipe recipe, Workers workers) {
    List<FrozenStage> frozen = new ArrayList<>();
    for (Trees trees : stages) {
      Stage stage = recipe.stages().get(frozen.size());
      frozen.add(
          trees.totals().size() == 1
              ? FrozenStage.of(stage, trees.shapes(), trees.totals().get(0), workers)
              : FrozenStage.of(stage, outputs, trees::get, workers));
    }
    return new Ensemble(recipe, frozen, outputs, scale);
  }
}
