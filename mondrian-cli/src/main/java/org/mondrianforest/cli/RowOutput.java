package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.output.TableOutput;
import picocli.CommandLine.Option;

/** The options of a command that writes one row for each input row. */
final class RowOutput {
  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Where to write. The ending chooses .csv, .tsv, .jsonl, .parquet or .xlsx, and .gz"
              + " compresses. Default: standard output, as CSV.")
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
      TableOutput.write(path, rows);
    }
  }
}
