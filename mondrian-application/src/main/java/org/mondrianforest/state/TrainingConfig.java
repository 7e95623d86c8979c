package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.OptionalInt;

/**
 * What the user asked for, as against what training then chose.
 *
 * @param method the estimator, with its own settings
 * @param trees how many trees, if given
 * @param budget the bytes that the model may take
 */
public record TrainingConfig(MethodSpec method, OptionalInt trees, long budget) {

  public TrainingConfig {
    checkArgument(budget > 0, "the memory budget must be positive, not %s", budget);
  }
}
