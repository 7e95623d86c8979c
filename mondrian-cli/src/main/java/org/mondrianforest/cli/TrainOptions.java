package org.mondrianforest.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.model.Trainer;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options that say how a trained model is tuned and scored, and by which method. */
final class TrainOptions {

  @Option(
      names = "--fast",
      description = "Tune less and grow fewer trees, for a first look or a tight budget.")
  private boolean fast;

  @Option(names = "--best", description = "Take several times as long, for the lowest error.")
  private boolean best;

  @Option(
      names = "--group",
      paramLabel = "COL",
      description =
          "Hold out the rows of each value of COL together, so that the model and its score are for"
              + " new groups. COL is not an input.")
  private @Nullable String group;

  @Option(
      names = "--time",
      paramLabel = "COL",
      description =
          "Score on the latest rows by COL, predicted from the earlier ones, and tune for later"
              + " rows. A trend is carried forward where that helps. COL stays an input.")
  private @Nullable String time;

  @Option(
      names = "--id",
      paramLabel = "COL",
      description =
          "The key of a row or a person, by which forget finds rows. It is kept with the rows, and"
              + " is not an input.")
  private @Nullable String id;

  @Option(
      names = "--text",
      paramLabel = "COLS",
      split = ",",
      hideParamSyntax = true,
      description =
          "Columns to read as text. Free text, phrases and lists of tags are also detected.")
  private String[] text = {};

  @Option(
      names = "--increasing",
      paramLabel = "COLS",
      split = ",",
      hideParamSyntax = true,
      description = "Columns with which the answer never falls.")
  private String[] increasing = {};

  @Option(
      names = "--decreasing",
      paramLabel = "COLS",
      split = ",",
      hideParamSyntax = true,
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
      description =
          "The time or volume over which the target arose. Answers are in proportion to it.")
  private @Nullable String exposure;

  @Option(
      names = "--keep-outliers",
      description =
          "Also learn from targets that look like mistakes, or codes for a missing value.")
  private boolean keepsOutliers;

  @ArgGroup(
      exclusive = false,
      validate = false,
      order = 2,
      heading = "%nThe paper's methods. The default method needs none of these:%n")
  private PaperOptions paper = new PaperOptions();

  void apply(Trainer<?> trainer) {
    trainer
        .fast(fast)
        .best(best)
        .keepOutliers(keepsOutliers)
        .text(text)
        .increasing(increasing)
        .decreasing(decreasing);
    Optional.ofNullable(positive).ifPresent(trainer::positive);
    Optional.ofNullable(exposure).ifPresent(trainer::exposure);
    Optional.ofNullable(group).ifPresent(trainer::group);
    Optional.ofNullable(time).ifPresent(trainer::time);
    Optional.ofNullable(id).ifPresent(trainer::id);
    paper.apply(trainer);
  }
}
