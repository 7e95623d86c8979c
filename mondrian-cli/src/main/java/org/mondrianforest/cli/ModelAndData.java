package org.mondrianforest.cli;

import java.nio.file.Path;
import org.mondrianforest.io.TableFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments of a command that applies a saved model to a table. */
@SuppressWarnings("NullAway.Init")
final class ModelAndData {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A saved model.")
  Path model;

  @Parameters(index = "1", paramLabel = "DATA", description = ReadOptions.DATA)
  Path data;

  @Mixin private ReadOptions reading;

  TableFile openData(Terminal terminal, ThreadOption threads) {
    return reading.open(data, terminal, threads);
  }
}
