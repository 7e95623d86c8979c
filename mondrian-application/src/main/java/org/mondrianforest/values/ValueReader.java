package org.mondrianforest.values;

import static java.util.stream.Collectors.toMap;

import com.google.common.base.Ascii;
import com.google.common.base.Suppliers;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.naming.ColumnHint.DateOrder;
import org.mondrianforest.naming.ColumnHint.DecimalMark;
import org.mondrianforest.naming.ColumnHint.TimeReading;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.spelling.Dates;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.Months;
import org.mondrianforest.spelling.Numbers;
import org.mondrianforest.spelling.Times;

/**
 * Reads a Java value as one column of a model. A string is read as it would be in the model's
 * training file.
 */
final class ValueReader {
  private final Schema.Field field;
  private final MissingTokens missing;
  private final boolean comma;
  private final Optional<DateOrder> order;
  private final Optional<TimeReading> times;
  private final Set<String> levels;

  /** The levels by their letters and digits, for the constants of an enum. */
  private final Supplier<Map<String, String>> looseLevels;

  ValueReader(Schema.Field field, ParseHints hints, Set<String> levels) {
    this.field = field;
    this.levels = levels;
    missing = MissingTokens.of(Optional.empty(), hints);
    comma =
        hints.of(field.name(), DecimalMark.class).filter(hint -> hint.mark() == ',').isPresent();
    order = hints.of(field.name(), DateOrder.class);
    times = hints.of(field.name(), TimeReading.class);
    looseLevels =
        Suppliers.memoize(
            () ->
                levels.stream()
                    .collect(toMap(NamedValues::loose, level -> level, (one, other) -> "")));
  }

  Schema.Field field() {
    return field;
  }

  /** Returns the name of a category, which is empty if the value is missing. */
  String text(@Nullable Object value) {
    if (value == null || (value instanceof String given && levels.contains(given))) {
      return value == null ? "" : (String) value;
    }
    if (JavaValues.typeOf(value) == null) {
      throw misfit(value);
    }
    String text = JavaValues.text(value);
    if (value instanceof Enum && !levels.contains(text)) {
      String level = looseLevels.get().getOrDefault(NamedValues.loose(text), "");
      return level.isEmpty() ? text : level;
    }
    return value instanceof CharSequence && missing.inText(text) ? "" : text;
  }

  /** Returns a number or the seconds of a date, which is NaN if the value is missing. */
  double number(@Nullable Object value) {
    if (value == null) {
      return Double.NaN;
    }
    if (value instanceof CharSequence) {
      String text = value.toString().strip();
      if (missing.inNumbers(text)) {
        return Double.NaN;
      }
      double parsed = field.type() == ColumnType.DATE ? parseDate(text) : parseNumber(text);
      if (!Double.isFinite(parsed)) {
        throw misfit(value);
      }
      return parsed;
    }
    if (JavaValues.typeOf(value) != field.type()) {
      throw misfit(value);
    }
    return JavaValues.number(value);
  }

  /** A value that reads only one way needs no hint. */
  private double parseNumber(String text) {

    double number = Numbers.parse(text, comma ? ',' : '.');
    number = Double.isNaN(number) ? Numbers.parse(text, comma ? '.' : ',') : number;
    return Double.isNaN(number) && times.isPresent() ? Times.parse(text, times.get()) : number;
  }

  private double parseDate(String text) {
    double dayFirst = Dates.parse(text, true);
    double monthFirst = Dates.parse(text, false);
    if (Double.isNaN(dayFirst)) {
      return Double.isNaN(monthFirst) ? Months.parse(text) : monthFirst;
    }
    if (Double.isNaN(monthFirst)) {
      return dayFirst;
    }
    if (dayFirst != monthFirst && order.isEmpty()) {
      throw DataException.of(
          "'%s' in '%s' could have the day or the month first; write it as 2024-03-01",
          text, field.name());
    }
    return order.equals(Optional.of(DateOrder.MONTH_FIRST)) ? monthFirst : dayFirst;
  }

  private DataException misfit(Object value) {
    String wanted =
        field.type() == ColumnType.CATEGORY ? "category" : Ascii.toLowerCase(field.type().name());
    return DataException.of(
        "expected a %s for '%s', not the %s '%s'",
        wanted,
        field.name(),
        value.getClass().getSimpleName(),
        Ascii.truncate(value.toString(), 40, "..."));
  }

  /** Returns a column of one value. */
  Column column(@Nullable Object value) {
    return field.type() == ColumnType.CATEGORY
        ? CategoryColumn.of(field.name(), text(value))
        : NumberColumn.adopt(field.name(), field.type(), new double[] {number(value)}, Map.of());
  }
}
