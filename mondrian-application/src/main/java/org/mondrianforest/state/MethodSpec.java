package org.mondrianforest.state;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mondrianforest.regression.Schedule;

/** A method of fitting, with the settings that only it has. */
public sealed interface MethodSpec {
  /** Returns the method's name in messages and in model files. */
  String key();

  default boolean isDebiased() {
    return false;
  }

  /** Tells whether the trees hold only the first half of the rows, as strict STAR's do. */
  default boolean keepsHalf(boolean strict) {
    return false;
  }

  /** The default estimator, by the name of its preset. */
  enum Auto implements MethodSpec {
    FULL,
    FAST,
    BEST,
    /** Only a saved model has it. Refitting gives that one the full preset. */
    FORESTS;

    @Override
    public String key() {
      return "auto";
    }
  }

  /** The paper's forest. */
  record Plain(OptionalDouble lifetime, Optional<Schedule> schedule, boolean isDebiased)
      implements MethodSpec {
    @Override
    public String key() {
      return "plain";
    }
  }

  /** The paper's adaptive estimator. */
  record Adaptive(OptionalDouble margin) implements MethodSpec {
    @Override
    public String key() {
      return "star";
    }

    @Override
    public boolean keepsHalf(boolean strict) {
      return strict;
    }
  }
}
