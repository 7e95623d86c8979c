package org.mondrianforest.cli;

import java.nio.file.Path;
import org.mondrianforest.io.TableFile;

/** How a table is read. */
final class ReadOptions {
  static final String DATA = "A CSV file, gzipped or not, or - for standard input.";

  private ReadOptions() {}

  static TableFile open(Path data, Terminal terminal) {
    return data.toString().equals("-")
        ? TableFile.of("standard input", terminal.in())
        : TableFile.of(data);
  }
}
