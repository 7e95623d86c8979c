package org.mondrianforest.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ColumnHint.DateOrder;
import org.mondrianforest.naming.ColumnHint.DecimalMark;
import org.mondrianforest.naming.ColumnHint.DigitLayout;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.ValueFormat;

/**
 * Brings a table's columns to a model's types. Strings and Java values are read as the model's
 * training file was, and so is the text of a file that was read without the model.
 *
 * @param hints how that training file was written
 */
public record ColumnConversion(ParseHints hints) {
  /**
   * Returns some fields' columns from a table.
   *
   * @throws org.mondrianforest.DataException if a column is absent or holds something else
   */
  public Table columns(Table table, Schema schema) {
    Map<String, Column> converted = new HashMap<>();
    for (Schema.Field field : schema.fields()) {
      Column given = table.column(field.name());
      Column column = convert(table, given, field);
      if (!column.equals(given)) {
        converted.put(given.name(), column);
      }
    }
    return schema.conform(
        converted.isEmpty()
            ? table
            : table.withColumns(
                table.columns().stream()
                    .map(column -> converted.getOrDefault(column.name(), column))
                    .toList()));
  }

  /** Returns a warning for each column of local times that a table gives in UTC. */
  public List<Message> zoneWarnings(Table table, Schema schema) {
    List<Message> warnings = new ArrayList<>();
    for (Schema.Field field : schema.fields()) {
      if (field.type() == ColumnType.DATE) {
        ValueFormat format = ValueFormat.of(field, hints);
        if (format.readsLocalTimes() && isAllInUtc(table.column(field.name()), format)) {
          warnings.add(ValueFormat.allInUtc(field.name()));
        }
      }
    }
    return warnings;
  }

  /** A file that was read for the model has no sources left, and its reader has warned already. */
  private static boolean isAllInUtc(Column column, ValueFormat format) {
    List<? extends @Nullable Object> given =
        column instanceof NumberColumn dates
            ? dates.sources().values()
            : column.asCategories().levels();
    return given.stream().anyMatch(Objects::nonNull)
        && given.stream().allMatch(value -> value == null || format.isInUtc(value));
  }

  /** Does the same for one field. */
  public Column column(Table table, Schema.Field field) {
    return columns(table, new Schema(List.of(field))).columns().get(0);
  }

  /** Reads the dates of a table that was made from arrays, which may be written as 20210131. */
  public Table withBareDates(Table table) {
    if (hints.byColumn().values().stream().noneMatch(DigitLayout.class::isInstance)) {
      return table;
    }
    List<Column> columns = new ArrayList<>();
    for (Column column : table.columns()) {
      ValueFormat format = ValueFormat.of(new Schema.Field(column.name(), column.type()), hints);
      double[] values =
          Arrays.stream(((NumberColumn) column).toArray()).map(format::ofBareNumber).toArray();
      columns.add(NumberColumn.adopt(column.name(), column.type(), values, Map.of()));
    }
    return table.withColumns(columns);
  }

  private Column convert(Table table, Column given, Schema.Field field) {
    if (given instanceof CategoryColumn strings) {
      return field.type() == ColumnType.CATEGORY ? given : ofLevels(table, strings, field);
    }
    Column column = ofNumbers(table, (NumberColumn) given, field);
    return table.origin().source().isEmpty() && column instanceof NumberColumn numbers
        ? withoutMissingCodes(numbers)
        : column;
  }

  /** A file's reader has done this already, perhaps with other words. */
  private NumberColumn withoutMissingCodes(NumberColumn column) {
    DoublePredicate isCode = MissingTokens.codes(hints);
    if (hints.missing().isEmpty()
        || column.type() != ColumnType.NUMBER
        || Arrays.stream(column.toArray()).noneMatch(isCode)) {
      return column;
    }
    return NumberColumn.of(
        column.name(),
        Arrays.stream(column.toArray())
            .map(value -> isCode.test(value) ? Double.NaN : value)
            .toArray());
  }

  private Column ofNumbers(Table table, NumberColumn given, Schema.Field field) {
    List<? extends @Nullable Object> sources = given.sources().values();
    List<ColumnHint> own = given.sources().hints();
    if (sources.isEmpty()) {
      boolean digits = given.type() == ColumnType.NUMBER && field.type() == ColumnType.DATE;
      return digits ? ofLevels(table, given.asCategories(), field) : given;
    }
    if (given.type() == field.type() && own.equals(hints.of(field.name()))) {
      return given.madeFrom(NumberColumn.Sources.NONE);
    }
    // The order of a date and the decimal mark are the table's own.
    Stream<ColumnHint> ofTable =
        own.stream().filter(hint -> hint instanceof DateOrder || hint instanceof DecimalMark);
    ValueFormat format =
        new ValueFormat(
            field.type(),
            Stream.concat(ofTable, hints.of(field.name()).stream()).toList(),
            hints.rules());
    IntFunction<Optional<Object>> source = row -> Optional.ofNullable(sources.get(row));
    if (field.type() == ColumnType.CATEGORY) {
      return CategoryColumn.of(
          given.name(), given.size(), row -> source.apply(row).map(format::level).orElse(""));
    }
    double[] values = new double[given.size()];
    Arrays.setAll(
        values,
        row ->
            source
                .apply(row)
                .map(value -> number(table, row, field, format, value))
                .orElse(Double.NaN));
    return NumberColumn.adopt(given.name(), field.type(), values, Map.of());
  }

  /** Reads each level once. */
  private Column ofLevels(Table table, CategoryColumn strings, Schema.Field field) {
    ValueFormat format = ValueFormat.of(field, hints);
    Map<Integer, Double> byCode = new HashMap<>();
    double[] values = new double[strings.size()];
    Arrays.setAll(
        values,
        row ->
            byCode.computeIfAbsent(
                strings.code(row), code -> number(table, row, field, format, strings.text(row))));
    return NumberColumn.adopt(strings.name(), field.type(), values, Map.of());
  }

  private double number(
      Table table, int row, Schema.Field field, ValueFormat format, Object value) {
    double number = format.convert(value);
    if (Double.isFinite(number)
        && (hints.missing().isEmpty() || !(value instanceof CharSequence))) {
      return number;
    }
    String text = JavaValues.text(value);
    if (format.isMissing(text, MissingTokens.of(Optional.empty(), hints))) {
      return Double.NaN;
    }
    if (Double.isFinite(number)) {
      return number;
    }
    String wanted = field.type() == ColumnType.DATE ? "a date" : "a number";
    Message problem =
        format.fault(text).orElse(Message.of("expected %s, not '%s'", wanted, Words.brief(text)));
    throw table.origin().error(row, field.name(), problem);
  }
}
