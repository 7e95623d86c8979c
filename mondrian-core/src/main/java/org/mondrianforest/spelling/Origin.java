package org.mondrianforest.spelling;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;

/** Where a table's rows came from, so that an error can name the file, the line and the column. */
public final class Origin {
  /** That of a table which was made by a program. */
  public static final Origin MEMORY = new Origin("", "row", row -> row + 1, Habits.NONE);

  private final String source;
  private final String unit;
  private final IntUnaryOperator numbers;

  private final Habits habits;

  private Origin(String source, String unit, IntUnaryOperator numbers, Habits habits) {
    this.habits = habits;
    this.source = source;
    this.unit = unit;
    this.numbers = numbers;
  }

  /** Returns the origin of rows that start on the given lines of a file. */
  public static Origin ofLines(String file, IntUnaryOperator lines, Habits habits) {
    return new Origin(file, "line", lines, habits);
  }

  /** Returns how the file was written. */
  public Habits habits() {
    return habits;
  }

  /** Returns the origin of the given rows, in the given order. */
  public Origin select(int[] rows) {
    int[] chosen = Arrays.stream(rows).map(numbers).toArray();
    return new Origin(source, unit, row -> chosen[row], habits);
  }

  /** Returns the origin of one file's parts, of these sizes, end to end. */
  public static Origin concat(List<Origin> parts, int[] sizes) {
    int[] all =
        IntStream.range(0, sizes.length)
            .flatMap(part -> IntStream.range(0, sizes[part]).map(parts.get(part).numbers))
            .toArray();
    return new Origin(parts.get(0).source, parts.get(0).unit, row -> all[row], parts.get(0).habits);
  }

  /** Returns an error about one row. */
  public DataException error(int row, String problem) {
    return new DataException(
        (source.isEmpty() ? "" : source + ", ")
            + unit
            + " "
            + numbers.applyAsInt(row)
            + ": "
            + problem);
  }

  /** Returns an error about the table as a whole. */
  public DataException error(String problem) {
    return new DataException(source.isEmpty() ? problem : source + ": " + problem);
  }

  /** Returns an error about one value. */
  public DataException error(int row, String column, String problem) {
    String place = unit + " " + numbers.applyAsInt(row) + ", column '" + column + "': ";
    return new DataException((source.isEmpty() ? "" : source + ", ") + place + problem);
  }
}
