package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.OptionalInt;

/**
 * What the user asked for, as against what training then chose.
 *
 * @param method the estimator, with its own settings
 * @param trees how many trees, if given
 * @param budget the bytes that the model may take
 * @param version1Intervals whether its intervals follow the rules of format version 1: symmetric,
 *     and blind to copies and to unusual values
 */
public record TrainingConfig(
    MethodSpec method, OptionalInt trees, long budget, boolean version1Intervals) {
  /** Creates the settings of a new model. */
  public TrainingConfig(MethodSpec method, OptionalInt trees, long budget) {
    this(method, trees, budget, false);
  }

  /** Checks the budget. */
  public TrainingConfig {
    checkArgument(budget > 0, "the memory budget must be positive, not %s", budget);
  }
}
