package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.io.disk.FileModelStore;
import org.mondrianforest.io.report.JsonReports;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.Model;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that makes a new model from saved ones, with the same recipe. */
@SuppressWarnings("NullAway.Init")
abstract class EditCommand extends Subcommand {
  @Option(
      names = "--model",
      paramLabel = "OUT",
      required = true,
      description = "Where to save the result, which may be the model itself.")
  private Path output;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private ThreadOption threads;

  /** Returns the tables that are read, which the result must not overwrite. */
  abstract Path[] tables();

  abstract Model edit(ThreadOption opener, Terminal terminal);

  /** Returns what the edit found, to be printed before its result. */
  List<String> findings() {
    return List.of();
  }

  String json(Model result) {
    return JsonReports.training(result);
  }

  @Override
  final void execute(Terminal terminal) {
    checkOutput(output, tables());
    Model result = new FileModelStore(output).save(() -> edit(threads, terminal));
    List<String> lines = new ArrayList<>(findings());
    lines.add("The model now has " + Words.count(result.rows(), "row") + ".");
    lines.add(ModelText.saved(result, output));
    terminal.print(json ? List.of(json(result)) : lines);
  }
}
