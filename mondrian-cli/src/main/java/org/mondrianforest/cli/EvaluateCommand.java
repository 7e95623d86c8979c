package org.mondrianforest.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.TableFile;
import org.mondrianforest.io.report.JsonReports;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.score.Evaluation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Scores a model on labelled rows. */
@Command(name = "evaluate", description = "Score a model on labelled rows.")
@SuppressWarnings("NullAway.Init")
final class EvaluateCommand extends Subcommand {

  @Option(
      names = "--interval",
      paramLabel = "LEVEL",
      description =
          "Also report the coverage and width of intervals, or label sets, at a level such as 0.9.")
  private @Nullable Double level;

  @Option(names = "--json", description = "Print the score as one JSON object.")
  private boolean json;

  @Mixin private ThresholdOptions threshold;
  @Mixin private ThreadOption threads;
  @Mixin private ModelAndData inputs;

  @Override
  void execute(Terminal terminal) {
    double[] levels = level == null ? new double[0] : new double[] {level};
    Model model = threads.open(inputs.model);
    TableFile rows = inputs.openData(terminal, threads);
    Evaluation evaluation =
        threshold
            .in(model)
            .map(rule -> ((MondrianClassifier) model).examine(rows, rule, levels))
            .orElseGet(() -> model.examine(rows, levels));
    terminal.print(
        json ? List.of(JsonReports.evaluation(evaluation)) : EvaluationText.of(evaluation));
  }
}
