package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.List;
import org.mondrianforest.io.Reports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a report. */
@Command(
    name = "report",
    description = "Write one HTML page on how a model does on labelled rows. It opens offline.")
@SuppressWarnings("NullAway.Init")
final class ReportCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A saved model.")
  private Path model;

  @Parameters(index = "1", paramLabel = "DATA", description = ReadOptions.DATA)
  private Path data;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      required = true,
      description = "Where to write the page, which shows values from the rows.")
  private Path output;

  @Mixin private ThreadOption threads;
  @Mixin private ReadOptions reading;

  @Override
  void execute(Terminal terminal) {
    checkOutput(output, model, data);
    Reports.write(threads.open(model), reading.open(data, terminal), output, Flags::of);
    terminal.print(List.of("Wrote " + output + "."));
  }
}
