package org.mondrianforest.training;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.inference.ColumnEvidence;
import org.mondrianforest.inference.ColumnTypeCounts;
import org.mondrianforest.inference.FormatChoice;
import org.mondrianforest.inference.Overrides;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ColumnHint.Century;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.naming.RowOrigin;
import org.mondrianforest.rows.ColumnConversion;
import org.mondrianforest.spelling.DateParts;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.ValueFormat;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the strings and whole numbers of a table from records, maps, a query or Spark as those of a
 * Parquet file are read, so that training finds the same dates, times and quantities in them.
 */
final class InferredColumns {
  private static final double YEAR = 365.2425 * 86_400;
  private static final Logger log = LoggerFactory.getLogger(InferredColumns.class);

  private InferredColumns() {}

  /** Returns a table with the types and the hints that its values suggest. */
  static Table typed(Table table, Typing given, String target) {
    if (!table.origin().source().isEmpty()) {
      return table;
    }
    Typing typing = given.spelledAs(Lists.transform(table.columns(), Column::name));
    ParseHints hints = table.origin().hints();
    FormatChoice choice =
        new FormatChoice(
            "the table",
            Overrides.NONE,
            hints.rules(),
            '\0',
            Optional.empty(),
            note -> log.info("{}", note));
    ListMultimap<String, ColumnHint> found = LinkedListMultimap.create(hints.byColumn());
    List<Schema.Field> fields = new ArrayList<>();
    for (Column column : table.columns()) {
      String name = column.name();
      Optional<ColumnType> fixed = typing.typeOf(name);
      boolean isTarget = column.equals(table.column(target));
      boolean open =
          !typing.skips(name)
              && !fixed.equals(Optional.of(ColumnType.CATEGORY))
              && (!isTarget || fixed.isPresent());
      Optional<ValueFormat> format =
          (open ? counts(column) : Optional.<ColumnTypeCounts>empty())
              .map(
                  counts ->
                      choice.of(new ColumnEvidence(name, counts, fixed, isTarget, List.of(), true)))
              .or(() -> asRead(column).filter(read -> fixed.orElse(read.type()) == read.type()))
              .filter(chosen -> chosen.type() != ColumnType.CATEGORY);
      format.ifPresent(chosen -> found.putAll(name, chosen.hints()));
      format.ifPresent(chosen -> fields.add(new Schema.Field(name, chosen.type())));
    }
    if (fields.isEmpty()) {
      return table;
    }
    Table read = new ColumnConversion(hints.with(found)).columns(table, new Schema(fields));
    Map<String, Column> converted = Maps.uniqueIndex(read.columns(), Column::name);
    RowOrigin origin = table.origin();
    return Table.of(
        table.columns().stream()
            .map(column -> converted.getOrDefault(column.name(), column))
            .toList(),
        table.rows(),
        new RowOrigin(origin.source(), origin.unit(), origin.numbers(), hints.with(found)));
  }

  /** Returns the format of a column that came from a file's text. */
  private static Optional<ValueFormat> asRead(Column column) {
    return column instanceof NumberColumn numbers
            && (!numbers.sources().hints().isEmpty()
                || numbers.sources().values().stream().anyMatch(String.class::isInstance))
        ? Optional.of(
            new ValueFormat(column.type(), numbers.sources().hints(), ParseHints.NONE.rules()))
        : Optional.empty();
  }

  /** Counts a column's values, unless its maker has declared what they are. */
  private static Optional<ColumnTypeCounts> counts(Column column) {
    ColumnTypeCounts counts =
        new ColumnTypeCounts(
            column.name(), MissingTokens.of(Optional.empty(), ParseHints.NONE), label -> false);
    if (column instanceof CategoryColumn strings && strings.isOfStrings()) {
      IntStream.range(0, column.size())
          .forEach(row -> counts.addString(column.text(row), row + 1L));
    } else if (column instanceof NumberColumn numbers && asRead(column).isEmpty()) {
      numbers.sources().values().stream().filter(Objects::nonNull).forEach(counts::addValue);
    }
    return Optional.of(counts).filter(found -> !found.isEmpty());
  }

  /**
   * Returns some hints with those that the values of a model's columns give, whatever their source.
   */
  static ParseHints withHintsOfValues(ParseHints given, List<Column> columns) {
    ListMultimap<String, ColumnHint> hints = LinkedListMultimap.create(given.byColumn());
    MissingTokens missing = MissingTokens.of(Optional.empty(), given);
    for (Column column : columns) {
      if (column instanceof CategoryColumn labels
          && given.missing().isEmpty()
          && labels.levels().stream().anyMatch(missing::inText)) {
        hints.put(column.name(), new ColumnHint.LiteralLabels());
      } else if (column instanceof NumberColumn dates
          && dates.type() == ColumnType.DATE
          && given.of(column.name(), Century.class).isEmpty()) {
        century(dates).ifPresent(century -> hints.put(column.name(), century));
      }
    }
    return given.with(hints);
  }

  /** Returns the century of some dates, where the usual one would misplace their short years. */
  private static Optional<Century> century(NumberColumn dates) {
    IntSummaryStatistics years =
        Arrays.stream(dates.toArray())
            .filter(Double::isFinite)
            .mapToInt(date -> 1970 + (int) Math.floor(date / YEAR))
            .summaryStatistics();
    return years.getMin() < DateParts.FIRST_YEAR && years.getMax() - years.getMin() < 100
        ? Optional.of(FormatChoice.centuryAround(years.getMin(), years.getMax()))
        : Optional.empty();
  }
}
