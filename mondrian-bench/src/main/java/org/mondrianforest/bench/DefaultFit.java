package org.mondrianforest.bench;

import org.mondrianforest.data.Table;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.MondrianRegressor;

/** Our default estimator, with all its tuning. */
final class DefaultFit implements Contender {
  @Override
  public Fit prepare(Dataset train, Dataset test, int threads) {
    Table queries = test.features();
    return () -> {
      Model model = train.trainer().threads(threads).fit(train.table(), train.target().name());
      return () ->
          model instanceof MondrianClassifier classifier
              ? classifier.predict(queries).labels().stream()
                  .mapToDouble(classifier.classes()::indexOf)
                  .toArray()
              : ((MondrianRegressor) model).predict(queries);
    };
  }
}
