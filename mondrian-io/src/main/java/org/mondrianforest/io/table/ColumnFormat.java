package org.mondrianforest.io.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnHint.TimeReading;
import org.mondrianforest.spelling.Dates;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.Months;
import org.mondrianforest.spelling.Numbers;
import org.mondrianforest.spelling.Times;

/**
 * How one column's cells are read.
 *
 * @param type what they hold
 * @param decimal the decimal mark
 * @param dayFirst whether 01/02/2024 is in February
 * @param inferred whether the type was inferred, so that an error can suggest overriding it
 * @param times how its times are read, if its numbers are times
 */
record ColumnFormat(
    ColumnType type,
    char decimal,
    boolean dayFirst,
    boolean inferred,
    Optional<TimeReading> times) {

  /** Receives each cell that does not parse as its column's type. */
  @FunctionalInterface
  interface Faults {
    void report(int row, String column, Message problem);
  }

  /**
   * Reads some cells. One that does not parse is reported, and left missing. Numbers keep their
   * spellings, in case they are labels, unless there are more than so many.
   */
  Column read(
      String name, TextBuffer cells, MissingTokens tokens, int mostSpellings, Faults faults) {
    if (type == ColumnType.CATEGORY) {
      MissingTokens words = cells.hasStrings() ? tokens.asAmongStrings() : tokens;
      return CategoryColumn.of(name, cells.size(), cells::get)
          .respelled(level -> words.inText(level) ? "" : level);
    }
    return readNumbers(name, cells, tokens, mostSpellings, faults);
  }

  private Column readNumbers(
      String name, TextBuffer cells, MissingTokens tokens, int mostSpellings, Faults faults) {
    BiConsumer<Integer, Message> inColumn = (row, problem) -> faults.report(row, name, problem);
    boolean bare =
        type == ColumnType.NUMBER && decimal == '.' && !tokens.inDigits() && !cells.hasTypes();
    double[] values = new double[cells.size()];
    Map<Double, String> spellings = new HashMap<>();
    for (int row = 0; row < values.length; row++) {
      values[row] = bare && spellings.size() > mostSpellings ? cells.bareNumber(row) : Double.NaN;
      if (!Double.isFinite(values[row])) {
        values[row] = readCell(cells, row, tokens, inColumn);
        String cell =
            spellings.size() <= mostSpellings && !Double.isNaN(values[row])
                ? cells.written(row)
                : "";
        if (!cell.isEmpty()) {
          spellings.putIfAbsent(values[row] + 0.0, cell);
        }
      }
    }
    return NumberColumn.adopt(
        name, type, values, spellings.size() <= mostSpellings ? spellings : Map.of());
  }

  private double readCell(
      TextBuffer cells, int row, MissingTokens tokens, BiConsumer<Integer, Message> faults) {
    String cell = cells.written(row);
    CellKind kind = cells.kind(row);
    if (kind.hasValue() ? kind.isMissing(cells.value(row), cell, tokens) : tokens.inNumbers(cell)) {
      return Double.NaN;
    }
    double value = kind.hasValue() ? fitting(kind, cells.value(row)) : parse(cell);
    if (!Double.isFinite(value)) {
      faults.accept(row, problem(cells.get(row), value));
      return Double.NaN;
    }

    return value;
  }

  private double fitting(CellKind kind, double value) {
    return (kind == CellKind.DATE) == (type == ColumnType.DATE) ? value : Double.NaN;
  }

  private double parse(String cell) {
    if (type == ColumnType.DATE) {
      double date = Dates.parse(cell, dayFirst);
      return Double.isNaN(date) ? Months.parse(cell) : date;
    }
    double number = Numbers.parse(cell, decimal, JavaDoubleParser::parseDouble);
    return Double.isNaN(number) && times.isPresent() ? Times.parse(cell, times.get()) : number;
  }

  private Message problem(String cell, double value) {
    String found = "'" + Words.brief(cell) + "'";
    Message skip = Message.of("%s skips such rows", Setting.SKIP_BAD_ROWS);
    if (Double.isInfinite(value)) {
      return Message.of("expected a finite number, not %s; %s", found, skip);
    }
    if (type == ColumnType.NUMBER && Numbers.readings(cell) != 0) {
      return Message.of(
          "%s does not have the column's decimal mark, '%s' (see %s)",
          found, decimal, Setting.DECIMAL);
    }
    if (type == ColumnType.DATE && !Double.isNaN(Dates.parse(cell, !dayFirst))) {
      return Message.of(
          "%s does not have the column's order of day and month (see %s)",
          found, Setting.DATE_ORDER);
    }
    String wanted = type == ColumnType.DATE ? "a date" : times.isPresent() ? "a time" : "a number";
    String template = "expected %s, not %s; %s, %s names words for a missing value";
    Message problem = Message.of(template, wanted, found, skip, Setting.MISSING);
    String retype = "%s, and %s (or, for a target, %s) reads the column as categories";
    return inferred ? Message.of(retype, problem, Setting.CATEGORICAL, Setting.TASK) : problem;
  }
}
