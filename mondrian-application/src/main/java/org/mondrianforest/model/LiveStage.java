package org.mondrianforest.model;

import com.google.common.primitives.Doubles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.forest.Grove;
import org.mondrianforest.forest.Recipe;
import org.mondrianforest.forest.Stage;
import org.mondrianforest.state.Ledger;
import org.mondrianforest.state.Outcome;
import org.mondrianforest.state.Rows;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.TreeProcess;
import org.mondrianforest.tree.TreeStore;

/** One stage of a {@link LiveModel}, whose trees change in place. */
final class LiveStage {
  private final Stage stage;
  private final boolean strict;
  private final TreeStore<List<Object>> store;

  LiveStage(Stage stage, Recipe recipe, Rows rows, Ledger ledger) {
    this.stage = stage;
    strict = recipe.strict();
    Map<List<Object>, Double> weights = new LinkedHashMap<>();
    IntStream.Builder firsts = IntStream.builder();
    for (int row = 0; row < rows.size(); row++) {
      List<Object> key = rows.key(row);
      if (weights.putIfAbsent(key, ledger.weightOf(key)) == null) {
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
        new TreeStore<>(
            new TreeProcess(stage.space().lattice(), recipe.source(), stage.lifetime(), false),
            stage.firstTree(),
            stage.trees(),
            points,
            weights);
  }

  /** Adds up every node again, for a new set of classes. */
  void setOutcome(Outcome outcome) {
    store.setTargets(
        outcome.outputs(),
        key -> {
          Object target = key.get(key.size() - 1);
          if (!(outcome instanceof Outcome.Labelled labelled)) {
            return new double[] {(Double) target};
          }
          double[] vector = new double[outcome.outputs()];
          Targets.ofClasses(
                  outcome.width(), new int[] {labelled.classes().indexOf((String) target)})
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
  void lendTo(Grove grove) {
    List<Tree> trees = store.freeze(grove.points());
    IntStream.range(0, trees.size()).forEach(i -> grove.keep(stage.firstTree() + i, trees.get(i)));
  }
}
