package org.mondrianforest.model;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import org.mondrianforest.prediction.Decision;

/**
 * A rule for two classes: answer the positive one wherever its probability is at least some level.
 * Immutable.
 */
public final class Threshold {
  private final double probability;
  private final Optional<String> positive;

  private Threshold(double probability, Optional<String> positive) {
    checkArgument(
        probability >= 0 && probability <= 1,
        "a threshold must be from 0 to 1, not %s",
        probability);
    this.probability = probability;
    this.positive = positive;
  }

  /** Returns the rule for the class that was the rarer at training. */
  public static Threshold of(double probability) {
    return new Threshold(probability, Optional.empty());
  }

  /** Returns the rule for a given class. */
  public static Threshold of(double probability, String positive) {
    return new Threshold(probability, Optional.of(positive));
  }

  Decision in(Model model) {
    return Decision.of(model.runtime(), positive, probability);
  }

  @Override
  public String toString() {
    return positive.orElse("the rarer class") + " from " + probability;
  }
}
