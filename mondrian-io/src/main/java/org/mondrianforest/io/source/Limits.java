package org.mondrianforest.io.source;

import com.google.common.math.LongMath;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.LongSupplier;
import org.mondrianforest.message.Words;

/** The sizes past which a file is refused. docs/input-files.md states them. */
public final class Limits {
  public static final int COLUMNS = 50_000;
  public static final int CELL = 1_000_000;
  public static final int ROW = 16_000_000;

  /** Past this many bytes, a compressed file may expand by at most {@link #EXPANSION} times. */
  private static final long FREE_EXPANSION = 256L << 20;

  private static final int EXPANSION = 500;

  private Limits() {}

  /**
   * Refuses a table whose file is a tiny part of its size in memory.
   *
   * @param bytes the size of the file, or of as much as gave these rows
   */
  public static void checkCells(long bytes, long rows, long columns) throws IOException {
    // Each row has a number, and a cell takes at least two bytes even as text.
    if (isPast(bytes, LongMath.saturatedMultiply(rows, 8 + 2 * columns))) {
      throw new ReadException(
          "it has %s of %s in %s, and so expands to more than %s times its size; if it is a real"
              + " table, save it as CSV",
          Words.count(rows, "row"), Words.count(columns, "column"), Words.bytes(bytes), EXPANSION);
    }
  }

  private static boolean isPast(long packed, long expanded) {
    return expanded > FREE_EXPANSION && expanded > EXPANSION * packed;
  }

  /** Refuses so many bytes, where they came from so many packed ones. */
  public static void checkExpansion(long packed, long expanded) throws IOException {
    if (isPast(packed, expanded)) {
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
