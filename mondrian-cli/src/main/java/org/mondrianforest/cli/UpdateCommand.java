package org.mondrianforest.cli;

import java.nio.file.Path;
import org.mondrianforest.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Adds rows to a model. */
@Command(
    name = "update",
    description = "Add rows to a model. The result is exactly that of its recipe on all the rows.")
@SuppressWarnings("NullAway.Init")
final class UpdateCommand extends EditCommand {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A saved model.")
  private Path model;

  @Parameters(index = "1", paramLabel = "DATA", description = ReadOptions.DATA)
  private Path data;

  @Mixin private ReadOptions reading;

  @Override
  Path[] tables() {
    return new Path[] {data};
  }

  @Override
  Model edit(ThreadOption opener, Terminal terminal) {
    return opener.open(model).update(reading.open(data, terminal));
  }
}
