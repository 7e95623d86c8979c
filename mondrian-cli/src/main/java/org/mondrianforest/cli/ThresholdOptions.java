package org.mondrianforest.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.Threshold;
import picocli.CommandLine.Option;

/** The options that decide between two classes. */
final class ThresholdOptions {
  @Option(
      names = "--threshold",
      paramLabel = "P",
      description =
          "For two classes: answer the positive one where its probability is at least P. Default:"
              + " 0.5.")
  private @Nullable Double probability;

  @Option(
      names = "--positive",
      paramLabel = "LABEL",
      description = "The positive class. Default: that of training, or else the rarer.")
  private @Nullable String positive;

  /** Returns the threshold for a model, if either option was given. */
  Optional<Threshold> in(Model model) {
    if (probability == null && positive == null) {
      return Optional.empty();
    }
    checkArgument(
        model instanceof MondrianClassifier,
        "--threshold and --positive are for two classes, and this model predicts a number");
    double level = probability == null ? 0.5 : probability;
    return Optional.of(positive == null ? Threshold.of(level) : Threshold.of(level, positive));
  }
}
