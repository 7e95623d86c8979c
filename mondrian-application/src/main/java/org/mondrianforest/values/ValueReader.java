package org.mondrianforest.values;

import static java.util.stream.Collectors.toMap;

import com.google.common.base.Ascii;
import com.google.common.base.Suppliers;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.naming.ColumnHint.DigitLayout;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.ValueFormat;

/**
 * Reads a Java value as one column of a model. A string is read as it would be in the model's
 * training file.
 */
final class ValueReader {
  private final Schema.Field field;
  private final MissingTokens missing;
  private final ValueFormat format;
  private final DoublePredicate isMissingCode;
  private final Set<String> levels;

  /** The levels by their letters and digits, for the constants of an enum. */
  private final Supplier<Map<String, String>> looseLevels;

  ValueReader(Schema.Field field, ParseHints hints, Set<String> levels) {
    this.field = field;
    this.levels = levels;
    missing = MissingTokens.of(Optional.empty(), hints).inColumn(hints.of(field.name()));
    format = ValueFormat.of(field, hints);
    isMissingCode = field.type() == ColumnType.NUMBER ? MissingTokens.codes(hints) : date -> false;
    looseLevels =
        Suppliers.memoize(
            () ->
                levels.stream()
                    .collect(toMap(NamedValues::loose, level -> level, (one, other) -> "")));
  }

  Schema.Field field() {
    return field;
  }

  boolean takes(ColumnType given) {
    return field.type() == ColumnType.CATEGORY
        || given == ColumnType.CATEGORY
        || given == field.type()
        || format.hints().stream().anyMatch(DigitLayout.class::isInstance);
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
    if (levels.contains(text)) {
      return text;
    }
    return value instanceof CharSequence && missing.inText(text) ? "" : format.level(value);
  }

  /** Returns a number or the seconds of a date, which is NaN if the value is missing. */
  double number(@Nullable Object value) {
    if (value == null) {
      return Double.NaN;
    }
    if (value instanceof Number && field.type() == ColumnType.NUMBER) {
      double number = JavaValues.number(value);
      return isMissingCode.test(number) ? Double.NaN : number;
    }
    if (value instanceof CharSequence && format.isMissing(value.toString().strip(), missing)) {
      return Double.NaN;
    }
    double number = format.convert(value);
    if (Double.isNaN(number)
        && !(value instanceof Number && format.isMissing(JavaValues.text(value), missing))) {
      throw format
          .fault(value.toString().strip())
          .map(fault -> DataException.of("column '%s': %s", field.name(), fault))
          .orElseGet(() -> misfit(value));
    }
    return number;
  }

  private DataException misfit(Object value) {
    String wanted =
        field.type() == ColumnType.CATEGORY ? "category" : Ascii.toLowerCase(field.type().name());
    return DataException.of(
        "expected a %s for '%s', not the %s '%s'%s",
        wanted,
        field.name(),
        value instanceof Map
            ? "Map"
            : value instanceof List ? "List" : value.getClass().getSimpleName(),
        Ascii.truncate(value.toString(), 40, "..."),
        field.type() == ColumnType.DATE && value instanceof Number
            ? "; write it as 2024-03-01"
            : "");
  }

  /** Returns a column of one value. */
  Column column(@Nullable Object value) {
    return column(Collections.singletonList(value), (row, error) -> error);
  }

  /** Returns a column of some values, given what adds the row to an error. */
  Column column(
      List<? extends @Nullable Object> values,
      BiFunction<Integer, DataException, DataException> placing) {
    String[] texts = new String[field.type() == ColumnType.CATEGORY ? values.size() : 0];
    double[] numbers = new double[values.size() - texts.length];
    for (int row = 0; row < values.size(); row++) {
      try {
        if (field.type() == ColumnType.CATEGORY) {
          texts[row] = text(values.get(row));
        } else {
          numbers[row] = number(values.get(row));
        }
      } catch (DataException e) {
        throw placing.apply(row, e);
      }
    }
    if (field.type() == ColumnType.CATEGORY) {
      return CategoryColumn.of(field.name(), texts);
    }
    NumberColumn column = NumberColumn.adopt(field.name(), field.type(), numbers, Map.of());
    // Their offsets are still to be checked.
    return format.readsLocalTimes()
        ? column.madeFrom(new NumberColumn.Sources(values, format.hints()))
        : column;
  }
}
