package org.mondrianforest.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.LongSupplier;

/** The sizes past which a file is refused. docs/input-files.md states them. */
public final class Limits {
  public static final int COLUMNS = 50_000;
  public static final int CELL = 1_000_000;
  public static final int ROW = 16_000_000;

  /** Past this many bytes, a compressed file may expand by at most {@link #EXPANSION} times. */
  private static final long FREE_EXPANSION = 256L << 20;

  private static final int EXPANSION = 500;

  private Limits() {}

  /** Refuses so many bytes, where they came from so many packed ones. */
  public static void checkExpansion(long packed, long expanded) throws IOException {
    if (expanded > FREE_EXPANSION && expanded > EXPANSION * packed) {
      throw new ReadException(
          "it expands to more than "
              + EXPANSION
              + " times its size; if it is a real table, unpack it first");
    }
  }

  /** Refuses a row with too many cells, or too long a cell. */
  public static void checkRow(long line, List<String> cells) throws IOException {
    if (cells.size() > COLUMNS) {
      throw new IOException("line " + line + " has more than " + COLUMNS + " columns");
    }
    for (String cell : cells) {
      if (cell.length() > CELL) {
        throw new IOException("line " + line + " has a cell of more than " + CELL + " characters");
      }
    }
  }

  /** Returns bytes that were packed more than once, within the limit on all the layers together. */
  public static InputStream bounded(InputStream in, LongSupplier packedBytes) {
    return new Unpacked("compression", () -> in, packedBytes, in);
  }
}
