package org.mondrianforest.cli;

import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.TableFile;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes a model's answers for the rows of a table. */
@Command(
    name = "predict",
    description = "Write one row of predictions for each input row.",
    footer = {
      "",
      "Columns match by name, and the target may be absent. Example:",
      "  mondrian predict penguins.mondrian new.csv --keep island"
    })
@SuppressWarnings("NullAway.Init")
final class PredictCommand extends Subcommand {

  @Mixin private RowOutput output;

  @Option(
      names = "--interval",
      paramLabel = "LEVEL",
      description =
          "Add what a new target falls within, at a level such as 0.9: lower and upper, or a set of"
              + " labels.")
  private @Nullable Double interval;

  @Option(
      names = "--confidence",
      paramLabel = "LEVEL",
      description =
          "Add mean_lower and mean_upper, for the mean target. Needs a model trained with"
              + " --debias.")
  private @Nullable Double confidence;

  @Option(
      names = "--quantiles",
      paramLabel = "SHARES",
      split = ",",
      hideParamSyntax = true,
      description = "Add quantiles of a new target, such as 0.1,0.5,0.9. For regression.")
  private double[] quantiles = {};

  @Mixin private ThresholdOptions threshold;
  @Mixin private ThreadOption threads;
  @Mixin private ModelAndData inputs;

  @Override
  void execute(Terminal terminal) {
    output.check(inputs);
    Predictions predictions = request(threads.open(inputs.model));
    TableFile rows = inputs.openData(terminal, threads);
    output.write(terminal, sink -> predictions.on(rows, sink));
  }

  private Predictions request(Model model) {
    Predictions request = Predictions.of(model).keeping(output.kept);
    request = interval == null ? request : request.withInterval(interval);
    request = confidence == null ? request : request.withConfidence(confidence);
    request = quantiles.length == 0 ? request : request.withQuantiles(quantiles);
    return threshold.in(model).map(request::withThreshold).orElse(request);
  }
}
