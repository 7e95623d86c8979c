package org.mondrianforest.spark;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.model.Trainer;
import picocli.CommandLine.Option;

/** The job's options for text, constraints and outliers. */
final class RuleOptions {
  @Option(
      names = "--text",
      paramLabel = "COLS",
      split = ",",
      description = "Columns to read as text.")
  private String[] text = {};

  @Option(
      names = "--increasing",
      paramLabel = "COLS",
      split = ",",
      description = "Columns with which the answer never falls.")
  private String[] increasing = {};

  @Option(
      names = "--decreasing",
      paramLabel = "COLS",
      split = ",",
      description = "Columns with which the answer never rises.")
  private String[] decreasing = {};

  @Option(
      names = "--positive",
      paramLabel = "LABEL",
      description = "Of two classes, the one whose probability is that answer. Default: the rarer.")
  private @Nullable String positive;

  @Option(
      names = "--exposure",
      paramLabel = "COL",
      description = "The time or volume over which the target arose.")
  private @Nullable String exposure;

  @Option(
      names = "--keep-outliers",
      description = "Also learn from targets that look like mistakes.")
  private boolean keepsOutliers;

  boolean hasExposure() {
    return exposure != null;
  }

  void apply(Trainer<?> trainer) {
    trainer.text(text).increasing(increasing).decreasing(decreasing).keepOutliers(keepsOutliers);
    Optional.ofNullable(positive).ifPresent(trainer::positive);
    Optional.ofNullable(exposure).ifPresent(trainer::exposure);
  }

  void apply(MondrianEstimator<?, ?> estimator) {
    estimator
        .setTextCols(text)
        .setIncreasingCols(increasing)
        .setDecreasingCols(decreasing)
        .setKeepOutliers(keepsOutliers);
    Optional.ofNullable(positive).ifPresent(estimator::setPositive);
    Optional.ofNullable(exposure).ifPresent(estimator::setExposureCol);
  }
}
