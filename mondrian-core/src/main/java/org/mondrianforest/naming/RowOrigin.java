package org.mondrianforest.naming;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.message.Message;

/**
 * Where a table's rows came from, so that an error can name the file, the line and the column.
 *
 * @param source the file, or nothing for a table in memory
 * @param unit what the numbers count
 * @param numbers gives each row its number
 * @param hints how the file was written
 */
public record RowOrigin(String source, String unit, IntUnaryOperator numbers, ParseHints hints) {
  /** The origin of a table that was built in memory. */
  public static final RowOrigin MEMORY = new RowOrigin("", "row", row -> row + 1, ParseHints.NONE);

  /** Returns the origin of rows that start on the given lines of a file. */
  public static RowOrigin ofLines(String file, IntUnaryOperator lines, ParseHints hints) {
    return new RowOrigin(file, "line", lines, hints);
  }

  /** Returns the origin of rows that have these numbers in a file without lines. */
  public static RowOrigin ofRows(String file, IntUnaryOperator rows, ParseHints hints) {
    return new RowOrigin(file, "row", rows, hints);
  }

  /** Returns the origin of the given rows, in the given order. */
  public RowOrigin select(int[] rows) {
    int[] chosen = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      chosen[i] = numbers.applyAsInt(rows[i]);
    }
    return new RowOrigin(source, unit, row -> chosen[row], hints);
  }

  /** Returns the origin of one file's parts, of these sizes, end to end. */
  public static RowOrigin concat(List<RowOrigin> parts, int[] sizes) {
    int[] all =
        IntStream.range(0, sizes.length)
            .flatMap(part -> IntStream.range(0, sizes[part]).map(parts.get(part).numbers))
            .toArray();
    RowOrigin first = parts.get(0);
    return new RowOrigin(first.source, first.unit, row -> all[row], first.hints);
  }

  /** Returns an error about one row. A problem is a string or a {@link Message}. */
  public DataException error(int row, Object problem) {
    return DataException.of("%s: %s", place(row), problem);
  }

  /** Returns an error about the table as a whole. */
  public DataException error(Object problem) {
    return DataException.of("%s%s", source.isEmpty() ? "" : source + ": ", problem);
  }

  /** Returns an error about one value. */
  public DataException error(int row, String column, Object problem) {
    return DataException.of("%s, column '%s': %s", place(row), column, problem);
  }

  /** Names a row with one of its values, as in "line 19 (233900)". */
  public String describe(int row, String value) {
    return name(row) + " (" + value + ")";
  }

  private String place(int row) {
    return (source.isEmpty() ? "" : source + ", ") + name(row);
  }

  private String name(int row) {
    return unit + " " + numbers.applyAsInt(row);
  }
}
