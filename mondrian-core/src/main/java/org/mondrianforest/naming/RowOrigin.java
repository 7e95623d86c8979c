package org.mondrianforest.naming;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.message.Message;

/** Where a table's rows came from, so that an error can name the file, the line and the column. */
public final class RowOrigin {
  /** The origin of a table that was built in memory. */
  public static final RowOrigin MEMORY = new RowOrigin("", "row", row -> row + 1, ParseHints.NONE);

  private final String source;
  private final String unit;
  private final IntUnaryOperator numbers;

  private final ParseHints hints;

  private RowOrigin(String source, String unit, IntUnaryOperator numbers, ParseHints hints) {
    this.hints = hints;
    this.source = source;
    this.unit = unit;
    this.numbers = numbers;
  }

  /** Returns the origin of rows that start on the given lines of a file. */
  public static RowOrigin ofLines(String file, IntUnaryOperator lines, ParseHints hints) {
    return new RowOrigin(file, "line", lines, hints);
  }

  /** Returns the origin of rows that have these numbers in a file without lines. */
  public static RowOrigin ofRows(String file, IntUnaryOperator rows, ParseHints hints) {
    return new RowOrigin(file, "row", rows, hints);
  }

  /** Returns how the file was written. */
  public ParseHints hints() {
    return hints;
  }

  /** Returns the origin of the given rows, in the given order. */
  public RowOrigin select(int[] rows) {
    int[] chosen = Arrays.stream(rows).map(numbers).toArray();
    return new RowOrigin(source, unit, row -> chosen[row], hints);
  }

  /** Returns the origin of one file's parts, of these sizes, end to end. */
  public static RowOrigin concat(List<RowOrigin> parts, int[] sizes) {
    int[] all =
        IntStream.range(0, sizes.length)
            .flatMap(part -> IntStream.range(0, sizes[part]).map(parts.get(part).numbers))
            .toArray();
    return new RowOrigin(
        parts.get(0).source, parts.get(0).unit, row -> all[row], parts.get(0).hints);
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

  private String place(int row) {
    return (source.isEmpty() ? "" : source + ", ") + unit + " " + numbers.applyAsInt(row);
  }
}
