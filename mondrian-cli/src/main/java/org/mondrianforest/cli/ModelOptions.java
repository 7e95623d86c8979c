package org.mondrianforest.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.text.ByteSizes;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Task;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.naming.ColumnNames;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that shape a model, whether it is trained or streamed. */
final class ModelOptions {

  @Option(
      names = "--task",
      paramLabel = "TASK",
      description =
          "regression or classification. Default: classes for a target of text, or of exactly two"
              + " values; a stream goes by its first target.")
  private @Nullable Task task;

  @Option(
      names = "--ignore",
      paramLabel = "COLS",
      split = ",",
      hideParamSyntax = true,
      description = "Columns to leave out, separated by commas.")
  private String[] ignored = {};

  @Option(
      names = "--categorical",
      paramLabel = "COLS",
      split = ",",
      hideParamSyntax = true,
      description = "Columns to read as categories, even if they hold numbers.")
  private String[] categorical = {};

  @Option(
      names = "--keep-identifiers",
      description = "Also learn from columns that only number or name the rows.")
  private boolean keepsIdentifiers;

  @Option(names = "--weight", paramLabel = "COL", description = "The column of row weights.")
  private @Nullable String weight;

  @Option(
      names = "--trees",
      paramLabel = "N",
      description =
          "Number of Mondrian trees. Default: up to 100; 8 with --fast, and 10 for a stream.")
  private @Nullable Integer trees;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of the trees. Default: 0.")
  private long seed;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "The most that the model may take, such as 256M. Default: 2G.")
  private @Nullable String memory;

  Trainer<?> trainer() {
    Trainer<?> trainer = Model.trainer();
    if (task != null) {
      trainer =
          task == Task.REGRESSION ? MondrianRegressor.builder() : MondrianClassifier.builder();
    }
    trainer.seed(seed).ignore(ignored).categorical(categorical).keepIdentifiers(keepsIdentifiers);
    Optional.ofNullable(weight).ifPresent(trainer::weight);
    Optional.ofNullable(trees).ifPresent(trainer::trees);
    Optional.ofNullable(memory).map(ByteSizes::parse).ifPresent(trainer::memory);
    return trainer;
  }

  /** Returns the target, which is required unless a saved model supplies it. */
  static String requireTarget(CommandSpec command, @Nullable String target) {
    if (target == null) {
      throw new CommandLine.ParameterException(
          command.commandLine(), "name the column to predict with --target");
    }
    return target;
  }

  /** Refuses a target other than that of a saved model. */
  static void checkTarget(@Nullable String target, Model model) {
    checkArgument(
        target == null || ColumnNames.fold(target).equals(ColumnNames.fold(model.target())),
        "the model predicts '%s', not '%s'",
        model.target(),
        target);
  }

  /** Refuses any option of some groups, whose choices a saved model has already made. */
  static void refuseGiven(CommandSpec command, String instead, String... groups) {
    for (String group : groups) {
      for (CommandLine.Model.OptionSpec option :
          requireNonNull(command.mixins().get(group)).options()) {
        checkArgument(
            !command.commandLine().getParseResult().hasMatchedOption(option.longestName()),
            "%s cannot be used with %s, whose model has made that choice",
            option.longestName(),
            instead);
      }
    }
  }
}
