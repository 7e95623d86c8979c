package org.mondrianforest.bench;

import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.Progress;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.Tree;

/**
 * Places the rows and builds the default's trees. There is no tuning, and there are no leaf values,
 * so nothing predicts.
 */
final class TreesAlone implements Contender {
  @Override
  public String title() {
    return "Trees alone";
  }

  @Override
  public Fit prepare(Dataset train, Dataset test, int threads) {
    Recipe recipe = train.trainer().fit(train.table(), train.target().name()).state().recipe();
    Table features = recipe.schema().conform(train.features());
    Targets targets = Targets.of(train.answers(train.labels()));
    Workers workers = new Workers(threads, Progress.NONE);
    return () -> {
      List<Tree> trees = new ArrayList<>();
      for (ForestStage stage : recipe.forests()) {
        PlacedRows placed =
            new PlacedRows(
                    stage.space(), recipe.source(), stage.lifetime(), false, features, targets)
                .withLeafSize(stage.leafSize());
        workers.inOrder(
            title(), stage.trees(), index -> placed.tree(stage.firstTree() + index), trees::add);
      }
      return Fitted.NOTHING;
    };
  }
}
