package org.mondrianforest.cli;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.mondrianforest.io.report.DriftText;
import org.mondrianforest.io.report.JsonReports;
import org.mondrianforest.score.Drift;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Compares new rows with training. */
@Command(
    name = "drift",
    description =
        "Compare each column of new rows, and the answers, with training. DATA needs no target.")
@SuppressWarnings("NullAway.Init")
final class DriftCommand extends Subcommand {
  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private ThreadOption threads;
  @Mixin private ModelAndData inputs;

  @Override
  void execute(Terminal terminal) {
    Drift drift = threads.open(inputs.model).drift(inputs.openData(terminal, threads));
    if (json) {
      terminal.print(List.of(JsonReports.drift(drift)));
      return;
    }
    TextTable grid = new TextTable("llrrrl");
    DriftText.table(drift, Integer.MAX_VALUE).forEach(grid::add);
    terminal.print(
        ImmutableList.<String>builder()
            .add(DriftText.verdict(drift), "")
            .addAll(grid.lines())
            .build());
  }
}
