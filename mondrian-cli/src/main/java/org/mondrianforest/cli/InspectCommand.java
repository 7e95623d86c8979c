package org.mondrianforest.cli;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.List;
import org.mondrianforest.io.report.JsonReports;
import org.mondrianforest.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Describes a saved model. */
@Command(
    name = "inspect",
    description = "Show a model's columns, recipe and size, and how much each column matters.")
@SuppressWarnings("NullAway.Init")
final class InspectCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", description = "A saved model.")
  private Path file;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private ThreadOption threads;

  @Override
  void execute(Terminal terminal) {
    Model model = threads.open(file);
    terminal.print(
        json
            ? List.of(JsonReports.model(model))
            : ImmutableList.<String>builder()
                .addAll(ModelText.of(model))
                .add("")
                .addAll(ModelText.provenance(model))
                .build());
  }
}
