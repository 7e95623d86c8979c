package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.List;
import org.mondrianforest.io.JsonReports;
import org.mondrianforest.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Scores a model on labelled rows. */
@Command(name = "evaluate", description = "Score a model on labelled rows.")
@SuppressWarnings("NullAway.Init")
final class EvaluateCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A saved model.")
  private Path model;

  @Parameters(index = "1", paramLabel = "DATA", description = ReadOptions.DATA)
  private Path data;

  @Option(names = "--json", description = "Print the score as one JSON object.")
  private boolean json;

  @Mixin private ThreadOption threads;
  @Mixin private ReadOptions reading;

  @Override
  void execute(Terminal terminal) {
    Score score = threads.open(model).evaluate(reading.open(data, terminal));
    terminal.print(json ? List.of(JsonReports.score(score)) : Summaries.of(score));
  }
}
