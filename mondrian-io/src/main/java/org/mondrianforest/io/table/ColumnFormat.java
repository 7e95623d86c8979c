package org.mondrianforest.io.table;

import com.google.common.base.Ascii;
import java.util.HashMap;
import java.util.Map;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;

/**
 * How one column's cells are read.
 *
 * @param type what they hold
 * @param decimal the decimal mark
 * @param dayFirst whether 01/02/2024 is in February
 * @param inferred whether the type was inferred, so that an error can suggest overriding it
 */
record ColumnFormat(ColumnType type, char decimal, boolean dayFirst, boolean inferred) {
  private static final int MAX_SPELLINGS = 2000;
  private static final int SHOWN = 40;

  /** Receives each cell that does not parse as its column's type. */
  @FunctionalInterface
  interface Faults {
    void report(int row, String column, Message problem);
  }

  static String brief(String cell) {
    return Ascii.truncate(cell, SHOWN, "...");
  }

  /** Reads some cells. One that does not parse is reported, and left missing. */
  Column read(String name, TextBuffer cells, MissingTokens tokens, Faults faults) {
    if (type == ColumnType.CATEGORY) {
      return CategoryColumn.of(name, cells.size(), cells::get)
          .respelled(level -> tokens.inText(level) ? "" : level);
    }
    double[] values = new double[cells.size()];
    Map<Double, String> spellings = new HashMap<>();
    for (int row = 0; row < values.length; row++) {
      String cell = cells.get(row);
      boolean missing = tokens.inNumbers(cell);
      double value =
          missing
              ? Double.NaN
              : type == ColumnType.DATE
                  ? Dates.parse(cell, dayFirst)
                  : Numbers.parse(cell, decimal);
      values[row] = Double.isFinite(value) ? value : Double.NaN;
      if (!missing && !Double.isFinite(value)) {
        faults.report(row, name, problem(cell, value));
      } else if (!missing && spellings.size() <= MAX_SPELLINGS) {
        spellings.putIfAbsent(value + 0.0, cell);
      }
    }
    return NumberColumn.adopt(
        name, type, values, spellings.size() <= MAX_SPELLINGS ? spellings : Map.of());
  }

  private Message problem(String cell, double value) {
    String found = "'" + brief(cell) + "'";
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
    Message problem =
        Message.of(
            "expected %s, not %s; %s, %s names words for a missing value",
            type == ColumnType.DATE ? "a date" : "a number", found, skip, Setting.MISSING);
    String retype = "%s, and %s (or, for a target, %s) reads the column as categories";
    return inferred ? Message.of(retype, problem, Setting.CATEGORICAL, Setting.TASK) : problem;
  }
}
