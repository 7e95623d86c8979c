package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.List;
import org.mondrianforest.io.Reports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes a report. */
@Command(
    name = "report",
    description =
        "Write one HTML page on how a model does on some rows, or on their drift if they have no"
            + " target. It opens offline.")
@SuppressWarnings("NullAway.Init")
final class ReportCommand extends Subcommand {

  @Option(
      names = "--output",
      paramLabel = "FILE",
      required = true,
      description = "Where to write the page, which shows values from the rows.")
  private Path output;

  @Mixin private ThreadOption threads;
  @Mixin private ModelAndData inputs;

  @Override
  void execute(Terminal terminal) {
    checkOutput(output, inputs.model, inputs.data);
    Reports.write(
        threads.open(inputs.model), inputs.openData(terminal, threads), output, Flags::of);
    terminal.print(List.of("Wrote " + output + "."));
  }
}
