package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.CsvOutput;
import org.mondrianforest.io.disk.AtomicFile;
import picocli.CommandLine.Option;

/** The options of a command that writes one row for each input row. */
final class RowOutput {
  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Where to write. Default: standard output.")
  private @Nullable Path path;

  @Option(
      names = "--keep",
      paramLabel = "COLS",
      split = ",",
      hideParamSyntax = true,
      description = "Input columns to copy, separated by commas.")
  String[] kept = {};

  void check(ModelAndData inputs) {
    Subcommand.checkOutput(path, inputs.model, inputs.data);
  }

  void write(Terminal terminal, Consumer<Consumer<Table>> rows) {
    if (path == null) {
      terminal.writeRows(rows);
    } else {
      AtomicFile.write(path, out -> rows.accept(CsvOutput.to(out)::append));
    }
  }
}
