package org.mondrianforest.io.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.naming.ColumnHint.TimeReading;
import org.mondrianforest.spelling.Dates;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.Months;
import org.mondrianforest.spelling.Numbers;
import org.mondrianforest.spelling.Quantity;
import org.mondrianforest.spelling.Times;
import org.mondrianforest.spelling.Units;

/** Some of a table's first rows, which show what its other rows should look like. */
final class RowSample {
  /** A column repeats its labels if it has this many cells, and four for each label. */
  private static final int CELLS_TO_TELL = 12;

  private static final int CELLS_EXAMINED = 40;
  private static final int LONGEST_LABEL = 60;

  private final List<Line> lines;
  private final MissingTokens missing;
  private final Map<Integer, Boolean> ofValues = new HashMap<>();

  RowSample(List<Line> lines, MissingTokens missing) {
    this.lines = lines;
    this.missing = missing;
  }

  /** Tells whether a cell spells a number, a date or a time, and not a word. */
  static boolean isValue(String cell) {
    if (Numbers.readings(cell) != 0
        || Dates.parts(cell) != null
        || Months.parts(cell) != null
        || !Double.isNaN(Times.parse(cell, TimeReading.HOURS))) {
      return true;
    }
    // A footnote or an address also starts with a number.
    Quantity quantity = Quantity.of(cell);
    return quantity != null
        && (quantity.suffix().length() < 5
            || Units.isUnit(quantity.suffix())
            || Units.magnitude(quantity.suffix()) != null);
  }

  boolean isMissing(String cell) {
    return missing.inNumbers(cell);
  }

  private Stream<String> cells(int column) {
    return lines.stream().map(line -> line.cell(column)).filter(cell -> !isMissing(cell));
  }

  /** Tells whether most of a column's cells, and at least two, are values. */
  boolean holdsValues(int column) {
    return ofValues.computeIfAbsent(
        column,
        unseen -> {
          List<String> cells = cells(column).limit(CELLS_EXAMINED).toList();
          long values = cells.stream().filter(RowSample::isValue).count();
          return values >= 2 && 2 * values > cells.size();
        });
  }

  /** Counts the cells of a line that are values in columns of values. */
  long valuesIn(Line line) {
    return IntStream.range(0, line.span())
        .filter(j -> !line.cell(j).isEmpty() && holdsValues(j) && isValue(line.cell(j)))
        .count();
  }

  long valueColumns(int width) {
    return IntStream.range(0, width).filter(this::holdsValues).count();
  }

  /** The later rows may be notes. */
  private Stream<Line> earlierRows() {
    return lines.stream().limit((lines.size() + 1L) / 2);
  }

  /** Tells whether a row may have just one cell. */
  boolean hasLoneCells() {
    return earlierRows().anyMatch(line -> line.filled() == 1);
  }

  /** Tells whether a column has such cells, or free text, which may start in any way. */
  boolean mayHold(int column, Pattern pattern) {
    return earlierRows()
        .map(line -> line.cell(column))
        .anyMatch(cell -> cell.length() > LONGEST_LABEL || pattern.matcher(cell).matches());
  }

  boolean has(int column, String cell) {
    return cells(column).anyMatch(cell::equals);
  }

  /** Tells whether a column has a few labels that recur. */
  boolean repeatsLabels(int column) {
    long count = cells(column).count();
    return count >= CELLS_TO_TELL && 4 * cells(column).distinct().count() <= count;
  }
}
