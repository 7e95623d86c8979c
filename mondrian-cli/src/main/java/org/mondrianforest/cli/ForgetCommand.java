package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.List;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Removes rows from a model. */
@Command(
    name = "forget",
    description = "Remove rows from a model, exactly. It must have every one of them.")
@SuppressWarnings("NullAway.Init")
final class ForgetCommand extends EditCommand {

  @Option(
      names = "--refit",
      description =
          "Also learn the recipe again from the rest, so that no trace of the rows is left.")
  private boolean refit;

  @Mixin private ModelAndData inputs;

  @Override
  Path[] tables() {
    return new Path[] {inputs.data};
  }

  @Override
  Model edit(ThreadOption opener, Terminal terminal) {
    Model rest = opener.open(inputs.model).forget(inputs.openData(terminal));
    if (refit) {
      return rest.refit();
    }
    terminal.tell(
        "note: the recipe (quantiles, category names and means, the measures, the trend) still"
            + " reflects the forgotten rows; --refit removes that too");
    List<String> emptied = rest.state().classesWithoutRows();
    if (!emptied.isEmpty() && rest.state().recipe().bounded() && rest.rows() > 0) {
      terminal.tell(
          "note: a class with no rows left can no longer be predicted, but its name stays in the"
              + " model until --refit: "
              + Words.list(emptied));
    }
    return rest;
  }
}
