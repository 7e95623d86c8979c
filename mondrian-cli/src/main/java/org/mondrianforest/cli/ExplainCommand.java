package org.mondrianforest.cli;

import org.jspecify.annotations.Nullable;
import org.mondrianforest.model.Explanations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the Shapley values of each row. */
@Command(
    name = "explain",
    description = "Write one row for each input row, with what each column adds to its answer.",
    footer = {
      "",
      "base plus the effects equals value: the prediction, or a class's probability. Example:",
      "  mondrian explain penguins.mondrian new.csv --class Gentoo"
    })
@SuppressWarnings("NullAway.Init")
final class ExplainCommand extends Subcommand {
  @Option(
      names = "--class",
      paramLabel = "LABEL",
      description = "Explain the probability of this class. Default: each row's predicted one.")
  private @Nullable String label;

  @Mixin private RowOutput output;
  @Mixin private ThreadOption threads;
  @Mixin private ModelAndData inputs;

  @Override
  void execute(Terminal terminal) {
    output.check(inputs);
    Explanations all =
        Explanations.of(threads.open(inputs.model)).keeping(output.kept).reportingTo(terminal);
    Explanations request = label == null ? all : all.forClass(label);
    output.write(terminal, sink -> request.on(inputs.openData(terminal, threads), sink));
  }
}
