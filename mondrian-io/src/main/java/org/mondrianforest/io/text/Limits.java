package org.mondrianforest.io.text;

import java.io.IOException;
import java.util.List;

/** The sizes past which a file is refused. docs/input-files.md states them. */
final class Limits {
  static final int COLUMNS = 50_000;
  static final int CELL = 1_000_000;
  static final int ROW = 16_000_000;

  /** Past this many bytes, a compressed file may expand by at most {@link #EXPANSION} times. */
  private static final long FREE_EXPANSION = 256L << 20;

  private static final int EXPANSION = 500;

  private Limits() {}

  static void checkExpansion(long packed, long expanded) throws IOException {
    if (expanded > FREE_EXPANSION && expanded > EXPANSION * packed) {
      throw new IOException(
          "it expands to more than "
              + EXPANSION
              + " times its size; if it is a real table, unpack it first");
    }
  }

  static void checkRow(long line, List<String> cells) throws IOException {
    if (cells.size() > COLUMNS) {
      throw new IOException("line " + line + " has more than " + COLUMNS + " columns");
    }
    for (String cell : cells) {
      if (cell.length() > CELL) {
        throw new IOException("line " + line + " has a cell of more than " + CELL + " characters");
      }
    }
  }
}
