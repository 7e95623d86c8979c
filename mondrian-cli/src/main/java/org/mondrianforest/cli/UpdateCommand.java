package org.mondrianforest.cli;

import java.nio.file.Path;
import org.mondrianforest.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Adds rows to a model. */
@Command(
    name = "update",
    description = "Add rows to a model. The result is exactly that of its recipe on all the rows.")
@SuppressWarnings("NullAway.Init")
final class UpdateCommand extends EditCommand {

  @Mixin private ModelAndData inputs;

  @Override
  Path[] tables() {
    return new Path[] {inputs.data};
  }

  @Override
  Model edit(ThreadOption opener, Terminal terminal) {
    return opener.open(inputs.model).update(inputs.openData(terminal));
  }
}
