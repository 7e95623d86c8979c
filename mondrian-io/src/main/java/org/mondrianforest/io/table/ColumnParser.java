package org.mondrianforest.io.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableSet;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Origin;

/** Gives a column of text its type and its values. */
final class ColumnParser {
  private static final ImmutableSet<String> MISSING =
      ImmutableSet.of("", "NA", "N/A", "NaN", "nan", "null", "NULL", "?");
  private static final CharMatcher NUMERIC = CharMatcher.anyOf("0123456789+-.eE").precomputed();
  private static final Pattern DATE =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:[\\d:.]+)?(Z|[+-]\\d\\d:\\d\\d)?");
  private static final int MAX_SPELLINGS = 2000;

  private final Cells cells;
  private final Origin origin;

  ColumnParser(Cells cells, Origin origin) {
    this.cells = cells;
    this.origin = origin;
  }

  Column parse(Optional<ColumnType> fixed) {
    ColumnType type = fixed.orElseGet(this::infer);
    if (type == ColumnType.CATEGORY) {
      return CategoryColumn.of(cells.name(), cells.size(), this::text);
    }
    double[] values = new double[cells.size()];
    Map<Double, String> spellings = new HashMap<>();
    for (int row = 0; row < values.length; row++) {
      String text = text(row);
      values[row] = type == ColumnType.DATE ? date(text) : number(text);
      if (!text.isEmpty() && !Double.isFinite(values[row])) {
        String hint = fixed.isPresent() ? "" : "; mend it, or name the column in --categorical";
        throw origin.error(
            row,
            cells.name(),
            "expected "
                + (type == ColumnType.DATE ? "a date" : "a number")
                + ", not '"
                + text
                + "'"
                + hint);
      }
      if (spellings.size() <= MAX_SPELLINGS) {
        spellings.putIfAbsent(values[row] + 0.0, text);
      }
    }
    return NumberColumn.adopt(
        cells.name(), type, values, spellings.size() <= MAX_SPELLINGS ? spellings : Map.of());
  }

  /** A column is of numbers or dates if nine in ten of its values are. */
  private ColumnType infer() {
    int present = 0;
    int numbers = 0;
    int dates = 0;
    for (int row = 0; row < cells.size(); row++) {
      String text = text(row);
      present += text.isEmpty() ? 0 : 1;
      if (!Double.isNaN(number(text))) {
        numbers++;
      } else if (!Double.isNaN(date(text))) {
        dates++;
      }
    }
    if (numbers >= 0.9 * present) {
      return ColumnType.NUMBER;
    }
    return dates >= 0.9 * present ? ColumnType.DATE : ColumnType.CATEGORY;
  }

  private String text(int row) {
    String text = cells.get(row);
    return text.length() <= 4 && MISSING.contains(text) ? "" : text;
  }

  private static double number(String text) {
    try {
      return !text.isEmpty() && NUMERIC.matchesAllOf(text)
          ? JavaDoubleParser.parseDouble(text)
          : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static double date(String text) {
    Matcher parts = DATE.matcher(text);
    if (!parts.matches()) {
      return Double.NaN;
    }
    try {
      LocalTime time =
          parts.group(1) == null
              ? LocalTime.MIDNIGHT
              : LocalTime.parse(parts.group(1).substring(1));
      ZoneOffset zone = parts.group(2) == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group(2));
      return LocalDate.parse(text.substring(0, 10)).atTime(time).toInstant(zone).toEpochMilli()
          / 1000.0;
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }
}
