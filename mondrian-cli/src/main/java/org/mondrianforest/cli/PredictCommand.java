package org.mondrianforest.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.CsvOutput;
import org.mondrianforest.io.TableFile;
import org.mondrianforest.io.disk.AtomicFile;
import org.mondrianforest.model.Predictions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes a model's answers for the rows of a table. */
@Command(
    name = "predict",
    description = "Write one CSV row of predictions for each input row.",
    footer = {
      "",
      "Columns match by name, and the target may be absent. Example:",
      "  mondrian predict penguins.mondrian new.csv --keep island"
    })
@SuppressWarnings("NullAway.Init")
final class PredictCommand extends Subcommand {

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Where to write. Default: standard output.")
  private @Nullable Path output;

  @Option(
      names = "--keep",
      paramLabel = "COLS",
      split = ",",
      hideParamSyntax = true,
      description = "Input columns to copy, separated by commas.")
  private String[] kept = {};

  @Option(
      names = "--interval",
      paramLabel = "LEVEL",
      description =
          "Add what a new target falls within, at a level such as 0.9: lower and upper, or a set of"
              + " labels.")
  private @Nullable Double interval;

  @Option(
      names = "--confidence",
      paramLabel = "LEVEL",
      description =
          "Add mean_lower and mean_upper, for the mean target. Needs a model trained with"
              + " --debias.")
  private @Nullable Double confidence;

  @Mixin private ThreadOption threads;
  @Mixin private ModelAndData inputs;

  @Override
  void execute(Terminal terminal) {
    checkOutput(output, inputs.model, inputs.data);
    Predictions plain = Predictions.of(threads.open(inputs.model)).keeping(kept);
    Predictions withInterval = interval == null ? plain : plain.withInterval(interval);
    Predictions predictions =
        confidence == null ? withInterval : withInterval.withConfidence(confidence);
    TableFile rows = inputs.openData(terminal);
    if (output == null) {
      terminal.writeRows(sink -> predictions.on(rows, sink));
    } else {
      AtomicFile.write(output, out -> predictions.on(rows, CsvOutput.to(out)::append));
    }
  }
}
