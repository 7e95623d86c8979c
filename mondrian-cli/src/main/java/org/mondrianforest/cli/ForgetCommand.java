package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.List;
import org.mondrianforest.editing.ModelEdits;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Removes rows from a model. */
@Command(
    name = "forget",
    description =
        "Remove rows from a model, exactly. DATA holds the rows, or just their keys if it was"
            + " trained with --id.")
@SuppressWarnings("NullAway.Init")
final class ForgetCommand extends EditCommand {

  @Option(
      names = "--refit",
      description =
          "Also tune again on the rest, so that only the columns and their types still owe anything"
              + " to those rows.")
  private boolean refit;

  @Mixin private ModelAndData inputs;

  @Override
  Path[] tables() {
    return new Path[] {inputs.data};
  }

  @Override
  Model edit(ThreadOption opener, Terminal terminal) {
    Model model = opener.open(inputs.model);
    if (refit) {
      // Model.forget would recommend what is about to be done.
      return Model.of(
              ModelEdits.forget(model.state(), inputs.openData(terminal, opener)), opener.count())
          .refit();
    }
    Model rest = model.forget(inputs.openData(terminal, opener));
    terminal.tell(
        "note: until --refit, what was tuned still reflects the forgotten rows: each column's"
            + " quantiles, the names and mean targets of its categories, "
            + (model.state().recipe().texts().isEmpty() ? "" : "the vocabulary of its text, ")
            + (ModelText.has(model, "network") ? "the networks' weights, " : "")
            + (ModelText.has(model, "trend")
                ? "the boosted trees' cuts and first leaf values, "
                : "")
            + "and the scales");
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
