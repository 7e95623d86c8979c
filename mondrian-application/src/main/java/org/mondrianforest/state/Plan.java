package org.mondrianforest.state;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.forest.Ensemble;
import org.mondrianforest.model.Method;
import org.mondrianforest.regression.MondrianForest;
import org.mondrianforest.tuning.Settings;

/**
 * What the user asked of the method, as against what training then chose.
 *
 * @param method the estimator
 * @param trees how many trees, if given
 * @param lifetime λ, if given
 */
public record Plan(Method method, OptionalInt trees, OptionalDouble lifetime) {
  /** Chooses a recipe for some rows, and grows it. */
  public Ensemble fit(Table features, Targets targets, Settings settings) {
    MondrianForest.Builder builder = MondrianForest.builder().settings(settings);
    lifetime.ifPresent(builder::lifetime);
    return builder.fit(features, targets).ensemble();
  }
}
