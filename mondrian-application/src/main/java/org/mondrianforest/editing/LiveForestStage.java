package org.mondrianforest.editing;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.space.Space;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.TreeProcess;
import org.mondrianforest.tree.incremental.IncrementalForest;

/** One stage of an {@link IncrementalModel}, whose trees change in place. */
final class LiveForestStage {
  private final ForestStage stage;
  private final boolean strict;
  private final IncrementalForest<List<Object>> forest;

  LiveForestStage(ForestStage stage, ModelState state, Rows rows, RowMultiset multiset) {
    this.stage = stage;
    Recipe recipe = state.recipe();
    strict = recipe.strict();
    Map<List<Object>, Double> weights = new LinkedHashMap<>();
    IntStream.Builder firsts = IntStream.builder();
    for (int row = 0; row < rows.size(); row++) {
      List<Object> key = rows.identity(row);
      if (weights.putIfAbsent(key, multiset.weightOf(key)) == null) {
        firsts.add(row);
      }
    }
    Rows distinct = rows.select(firsts.build().toArray());
    Space space = stage.space();
    Points points = space.points(distinct.features(), state.targets(state.encoding(), distinct));
    TreeProcess process =
        new TreeProcess(
            space.lattice(), recipe.source(), stage.lifetime(), false, stage.leafSize());
    forest = new IncrementalForest<>(process, stage.firstTree(), stage.trees(), points, weights);
  }

  /** Adds up every node again, for a new set of classes. */
  void setEncoding(TargetEncoding encoding) {
    forest.setTargets(encoding.outputs(), key -> vector(encoding, key.get(key.size() - 1)));
  }

  private static double[] vector(TargetEncoding encoding, Object target) {
    if (!(encoding instanceof TargetEncoding.Labelled labelled)) {
      return new double[] {(Double) target};
    }
    int[] label = {labelled.classes().indexOf((String) target)};
    double[] vector = new double[encoding.outputs()];
    Targets.ofClasses(encoding.width(), label).copy(0, vector);
    return vector;
  }

  void put(Table features, Targets targets, int row, List<Object> key, double weight) {
    forest.put(stage.space().pointOfTrainingRow(features, targets, row), key, weight);
  }

  /** Returns the estimates of some rows, one after another. */
  double[] predict(Table features) {
    double[][] byRow = new double[features.rows()][];
    Arrays.setAll(
        byRow,
        row -> forest.estimate(stage.space().point(features, row), stage.shrinkage(), strict));
    return Doubles.concat(byRow);
  }

  /** Returns the stage as a batch would grow it on the same rows, from copies of these trees. */
  Stage.Grown grow(StageInput input) {
    if (stage.leafSize() > 1) {
      return stage.grow(input); // Such trees are small, and cost little more to grow than to copy.
    }
    PlacedRows placed = stage.place(input);
    List<Tree> trees = forest.freeze(placed.points());
    IntStream.range(0, trees.size()).forEach(i -> placed.keep(stage.firstTree() + i, trees.get(i)));
    return stage.grow(input, placed);
  }
}
