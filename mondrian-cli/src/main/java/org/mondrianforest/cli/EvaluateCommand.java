package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.report.JsonReports;
import org.mondrianforest.score.Evaluation;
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

  @Option(
      names = "--interval",
      paramLabel = "LEVEL",
      description =
          "Also report the coverage and width of intervals, or label sets, at a level such as 0.9.")
  private @Nullable Double level;

  @Option(names = "--json", description = "Print the score as one JSON object.")
  private boolean json;

  @Mixin private ThreadOption threads;
  @Mixin private ReadOptions reading;

  @Override
  void execute(Terminal terminal) {
    Evaluation evaluation =
        threads
            .open(model)
            .examine(
                reading.open(data, terminal), level == null ? new double[0] : new double[] {level});
    terminal.print(
        json ? List.of(JsonReports.evaluation(evaluation)) : EvaluationText.of(evaluation));
  }
}
