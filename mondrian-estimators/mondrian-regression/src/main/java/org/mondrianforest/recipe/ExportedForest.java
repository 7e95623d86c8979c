package org.mondrianforest.recipe;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mondrianforest.dataset.LazyTotals;
import org.mondrianforest.forest.TreePredictor;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.SettingException;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.EmptyCellRule;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.TreeProcess;
import org.mondrianforest.tree.cells.CellTree;
import org.mondrianforest.tree.cells.LifetimeGrid;

/**
 * A grown forest without its rows.
 *
 * @param stage what it was grown from
 * @param trees the trees, each of whose leaves is one entry of the totals
 * @param totals one for each tree; or a single one, where all the trees have the same leaves
 */
public record ExportedForest(ForestStage stage, List<Tree> trees, List<Totals> totals)
    implements Stage.Exported {
  static ExportedForest of(ForestStage stage, StageInput input) {
    PlacedRows placed = stage.place(input);
    boolean strict = input.emptyRule() == EmptyCellRule.ZERO;
    boolean shared = placed.process().isFullyGrown();
    checkArgument(
        !strict || !shared,
        "a strict forest of unbounded lifetime answers only at its rows, so it cannot do without"
            + " them");
    SettingException.check(
        input.emptyRule() != EmptyCellRule.SKIP,
        "a debiased forest needs its rows, so it cannot be saved with %s",
        Setting.NO_ROWS);
    List<Tree> trees = new ArrayList<>();
    List<Totals> totals = new ArrayList<>(shared ? List.of(placed.byPoint()) : List.of());
    int first = stage.firstTree();
    IntFunction<NodeTotals> grower =
        i -> strict ? withEmptyCells(placed, first + i) : placed.grow(first + i);
    Consumer<NodeTotals> keeper =
        grown -> {
          trees.add(shared ? grown.tree() : grown.tree().withOnePointPerLeaf());
          if (!shared) {
            totals.add(grown.ofLeaves());
          }
        };
    input.workers().inOrder("Growing trees", stage.trees(), grower, keeper);
    return new ExportedForest(stage, trees, totals);
  }

  /** An empty cell cannot be detected without the rows, so each is stored as a leaf. */
  private static NodeTotals withEmptyCells(PlacedRows placed, int number) {
    int outputs = placed.byPoint().outputs();
    TreeProcess process = placed.process();
    CellTree tree = new CellTree(process, number, new LifetimeGrid(process.lattice()), outputs);
    tree.add(placed.points(), placed.byPoint(), 0, placed.points().count());
    return tree.freeze(true, IntStream.range(0, outputs).toArray(), outputs);
  }

  @Override
  public long bytes() {
    int outputs = totals.get(0).outputs();
    return trees.stream().mapToLong(Tree::leafCount).sum()
        * (totals.size() == 1 ? MemoryCosts.inForest(0, 1, outputs) : MemoryCosts.ofLeaf(outputs));
  }

  @Override
  public StagePredictor predictor(Workers workers) {
    Function<LazyTotals, TreePredictor> factory =
        totals.size() == 1
            ? TreePredictor.factory(totals.get(0), stage.shrinkage(), EmptyCellRule.FOLLOW)
            : tree -> TreePredictor.tabulated(tree.get(), stage.shrinkage());
    IntFunction<LazyTotals> tree = i -> new LazyTotals(trees.get(i), totals.get(i % totals.size()));
    return ForestPredictor.of(
        stage, totals.get(0).outputs(), i -> factory.apply(tree.apply(i)), workers);
  }
}
