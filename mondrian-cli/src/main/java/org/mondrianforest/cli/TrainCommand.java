package org.mondrianforest.cli;

import com.google.common.collect.ObjectArrays;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.io.Tables;
import org.mondrianforest.io.report.Figures;
import org.mondrianforest.io.report.JsonReports;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.prediction.Decision;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.Validation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Fits a model, scores it, and saves it. */
@Command(
    name = "train",
    description = "Fit a model, and score it on rows that it was not tuned on.",
    footer = {
      "",
      "Example:",
      "  mondrian train examples/penguins.csv --target species --model p.mondrian"
    })
@SuppressWarnings("NullAway.Init")
final class TrainCommand extends Subcommand {
  private static final double ALMOST_NEVER = 0.1;

  @Parameters(paramLabel = "DATA", description = ReadOptions.DATA)
  private Path data;

  @Option(names = "--target", paramLabel = "COL", description = "The column to predict.")
  private @Nullable String target;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Where to save the model. The file contains the training rows.")
  private @Nullable Path file;

  @Mixin private TrainOptions method;
  @Mixin private ModelOptions shape;

  @Option(names = "--json", description = "Print the score as one JSON object.")
  private boolean json;

  @Option(
      names = "--no-rows",
      description = "Save a model that only predicts, without the training rows.")
  private boolean withoutRows;

  @Option(
      names = "--like",
      paramLabel = "MODEL",
      description =
          "Use a saved model's recipe, and none of its rows, so that the two can be merged.")
  private @Nullable Path like;

  @Option(
      names = "--tag",
      paramLabel = "KEY=VALUE",
      description = "A note of your own, which inspect shows. Give it as often as you like.")
  private Map<String, String> tags = new HashMap<>();

  @Option(
      names = "--held-out",
      paramLabel = "FILE",
      description =
          "Write a table of each row's answer from a model that did not learn it. It takes five"
              + " more fits.")
  private @Nullable Path heldOut;

  @Mixin private ThreadOption threads;
  @Mixin private ReadOptions reading;
  @Spec private CommandSpec command;

  @Override
  void execute(Terminal terminal) {
    Path[] inputs = like == null ? new Path[] {data} : new Path[] {data, like};
    checkOutput(file, data);
    checkOutput(heldOut, file == null ? inputs : ObjectArrays.concat(inputs, file));
    List<Table> answers = new ArrayList<>();
    Model model = fit(terminal, answers::add);
    Model saved = withoutRows && file != null ? model.withoutRows() : model;
    if (file != null) {
      ModelFiles.write(saved, file);
    }
    if (heldOut != null) {
      Tables.write(answers.get(0), heldOut);
    }
    noteRareClass(model, terminal);
    if (json) {
      terminal.print(List.of(JsonReports.training(saved)));
      return;
    }
    List<String> lines = new ArrayList<>(ModelText.of(model));
    lines.add("");
    lines.add(file == null ? "Not saved; --model FILE saves it." : ModelText.saved(saved, file));
    terminal.print(lines);
  }

  /** Accuracy hides a class that is too rare ever to be the more likely. */
  private static void noteRareClass(Model model, Terminal terminal) {
    if (model.validation().map(Validation::score).orElse(null) instanceof ClassificationScore score
        && score.rareRecall() < ALMOST_NEVER) {
      terminal.tell(
          "note: the rarer class, '%s', is almost never predicted: only %s of its rows are found. A lower --threshold for predict finds more, and report shows at what cost"
              .formatted(
                  model.state().encoding().labels().get(Decision.rarerClass(model.runtime())),
                  Figures.percent(score.rareRecall())));
    }
  }

  private Model fit(Terminal terminal, Consumer<Table> answers) {
    Trainer<?> trainer = shape.trainer().threads(threads.count()).progress(terminal).validate(true);
    method.apply(trainer);
    tags.forEach(trainer::tag);
    if (heldOut != null) {
      trainer.heldOut(answers);
    }
    if (like != null) {
      ModelOptions.refuseGiven(command, "--like", "shape", "method");
      Model template = threads.open(like);
      ModelOptions.checkTarget(target, template);
      return trainer.like(template, reading.open(data, terminal, threads));
    }
    String column = ModelOptions.requireTarget(command, target);
    return trainer.fit(reading.open(data, terminal, threads), column);
  }
}
