package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.JsonReports;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Trainer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
  @Parameters(paramLabel = "DATA", description = ReadOptions.DATA)
  private Path data;

  @Option(
      names = "--target",
      paramLabel = "COL",
      required = true,
      description = "The column to predict.")
  private String target;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Where to save the model. The file contains the training rows.")
  private @Nullable Path file;

  @Mixin private TrainOptions options;
  @Mixin private ThreadOption threads;

  @Option(names = "--json", description = "Print the score as one JSON object.")
  private boolean json;

  @Override
  void execute(Terminal terminal) {
    Trainer<?> trainer =
        options.trainer().threads(threads.count()).progress(terminal).validate(true);
    checkOutput(file, data);
    Model model = trainer.fit(ReadOptions.open(data, terminal), target);
    if (file != null) {
      ModelFiles.write(model, file);
    }
    if (json) {
      terminal.print(List.of(JsonReports.training(model)));
      return;
    }
    List<String> lines = new ArrayList<>(Summaries.of(model));
    lines.add("");
    lines.add(
        file == null
            ? "Not saved; --model FILE saves it."
            : "Saved to " + file + ". The file contains the training rows.");
    terminal.print(lines);
  }
}
