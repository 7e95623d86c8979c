package org.mondrianforest.model;

import com.google.common.primitives.Doubles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.PlacedRows;
import org.mondrianforest.editing.RowMultiset;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.TreeProcess;
import org.mondrianforest.tree.incremental.IncrementalForest;

/** One stage of a {@link LiveModel}, whose trees change in place. */
final class LiveForestStage {
  private final Stage stage;
  private final boolean strict;
  private final IncrementalForest<List<Object>> store;

  LiveForestStage(Stage stage, Recipe recipe, Rows rows, RowMultiset multiset) {
    this.stage = stage;
    strict = recipe.strict();
    Map<List<Object>, Double> weights = new LinkedHashMap<>();
    IntStream.Builder firsts = IntStream.builder();
    for (int row = 0; row < rows.size(); row++) {
      List<Object> key = rows.key(row);
      if (weights.putIfAbsent(key, multiset.weightOf(key)) == null) {
        firsts.add(row);
      }
    }
    Points points =
        Points.of(
            stage
                .space()
                .place(rows.features().select(firsts.build().toArray()), 0, weights.size()),
            weights.size());
    store =
        new IncrementalForest<>(
            new TreeProcess(stage.space().lattice(), recipe.source(), stage.lifetime(), false),
            stage.firstTree(),
            stage.trees(),
            points,
            weights);
  }

  /** Adds up every node again, for a new set of classes. */
  void setEncoding(TargetEncoding encoding) {
    store.setTargets(
        encoding.outputs(),
        key -> {
          Object target = key.get(key.size() - 1);
          if (!(encoding instanceof TargetEncoding.Labelled labelled)) {
            return new double[] {(Double) target};
          }
          double[] vector = new double[encoding.outputs()];
          Targets.ofClasses(
                  encoding.width(), new int[] {labelled.classes().indexOf((String) target)})
              .copy(0, vector);
          return vector;
        });
  }

  void put(Table features, int row, List<Object> key, double weight) {
    store.put(stage.space().point(features, row), key, weight);
  }

  /** Returns the estimates of some rows, one after another. */
  double[] predict(Table features) {
    return Doubles.concat(
        IntStream.range(0, features.rows())
            .mapToObj(
                row ->
                    store.estimate(stage.space().point(features, row), stage.shrinkage(), strict))
            .toArray(double[][]::new));
  }

  /** Hands copies of the trees to a grove of the same rows. */
  void lendTo(PlacedRows placed) {
    List<Tree> trees = store.freeze(placed.points());
    IntStream.range(0, trees.size()).forEach(i -> placed.keep(stage.firstTree() + i, trees.get(i)));
  }
}
