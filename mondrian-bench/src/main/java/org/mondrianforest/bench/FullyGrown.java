package org.mondrianforest.bench;

import org.mondrianforest.classification.Classifier;
import org.mondrianforest.classification.PlugInClassifier;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.regression.MondrianForest;
import org.mondrianforest.regression.Regressor;

/** Our trees alone: 100 of unbounded lifetime, with nothing tuned. */
final class FullyGrown implements Contender {
  static final int TREES = 100;

  static MondrianForest.Builder builder(int threads) {
    return MondrianForest.builder()
        .trees(TREES)
        .lifetime(Double.POSITIVE_INFINITY)
        .threads(threads);
  }

  @Override
  public Fit prepare(Dataset train, Dataset test, int threads) {
    Table features = train.features();
    Table queries = test.features();
    if (!train.classes()) {
      Targets targets = Targets.of(train.answers(train.labels()));
      return () -> {
        Regressor forest = builder(threads).fit(features, targets);
        return () -> forest.predict(queries);
      };
    }
    Column labels = train.target().asCategories();
    return () -> {
      Classifier forest = PlugInClassifier.fit(builder(threads), features, labels);
      return () ->
          forest.predict(queries).labels().stream()
              .mapToDouble(forest.classes()::indexOf)
              .toArray();
    };
  }
}
