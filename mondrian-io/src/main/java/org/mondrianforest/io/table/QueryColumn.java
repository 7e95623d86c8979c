package org.mondrianforest.io.table;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.naming.ColumnHint.TimeReading;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.spelling.DateParts;
import org.mondrianforest.spelling.Dates;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.Quantity;
import org.mondrianforest.spelling.Times;

/**
 * Gathers one column of a query as Java values. The classes of java.sql would put a date in the
 * machine's zone, so those of java.time are asked for. SQLite has no dates, and its driver reads
 * their text in that zone too, so that text is read here.
 */
final class QueryColumn {
  /** A part of an interval as PostgreSQL's driver spells it. */
  private static final Pattern INTERVAL =
      Pattern.compile("(-?\\d+(?:\\.\\d+)?(?:E-?\\d+)?) (year|mon|day|hour|min|sec)s? ?");

  private static final ImmutableMap<String, Double> SECONDS =
      ImmutableMap.of(
          "year",
          12 * JavaValues.MONTH,
          "mon",
          JavaValues.MONTH,
          "day",
          86_400.0,
          "hour",
          3600.0,
          "min",
          60.0,
          "sec",
          1.0);

  private static final MissingTokens MISSING = MissingTokens.of(Optional.empty(), ParseHints.NONE);

  /** What a column is declared to hold, where its values do not show it. */
  private enum Declared {
    DATE,
    TIMESTAMP,
    TIME,
    INTERVAL,
    BOOLEAN,
    LARGE_TEXT,
    OTHER
  }

  private final int index;
  private final String name;
  private final String typeName;
  private final Declared declared;
  private final boolean zoned;
  private final List<@Nullable Object> values = new ArrayList<>();

  QueryColumn(ResultSetMetaData metadata, int index) throws SQLException {
    this.index = index;
    name = metadata.getColumnLabel(index);
    typeName = Ascii.toLowerCase(Strings.nullToEmpty(metadata.getColumnTypeName(index)));
    int type = metadata.getColumnType(index);
    declared = declared(type, typeName);
    // PostgreSQL reports a timestamp with a zone as one without.
    zoned =
        typeName.endsWith("tz")
            || type == Types.TIME_WITH_TIMEZONE
            || type == Types.TIMESTAMP_WITH_TIMEZONE;
  }

  /** SQLite reports the type of a column's first value, and the name that it was declared with. */
  private static Declared declared(int type, String name) {
    if (name.startsWith("interval")) {
      return Declared.INTERVAL;
    }
    if (type == Types.TIMESTAMP
        || type == Types.TIMESTAMP_WITH_TIMEZONE
        || name.matches("(datetime|timestamp).*")) {
      return Declared.TIMESTAMP;
    }
    if (type == Types.TIME || type == Types.TIME_WITH_TIMEZONE || name.equals("time")) {
      return Declared.TIME;
    }
    if (type == Types.DATE || name.equals("date")) {
      return Declared.DATE;
    }
    if (type == Types.CLOB || type == Types.NCLOB) {
      return Declared.LARGE_TEXT;
    }
    return name.matches("bool(ean)?") ? Declared.BOOLEAN : Declared.OTHER;
  }

  /** Takes the value of a result's present row. */
  void add(ResultSet result) throws SQLException {
    Object value =
        declared == Declared.LARGE_TEXT ? result.getString(index) : result.getObject(index);
    if (value == null
        || declared == Declared.OTHER
        || declared == Declared.LARGE_TEXT
        || isReady(value)) {
      values.add(value);
    } else if (value instanceof String text) {
      values.add(ofText(text.strip()));
    } else if (value instanceof Number number) {
      boolean truth =
          declared == Declared.BOOLEAN && (number.doubleValue() == 0 || number.doubleValue() == 1);
      values.add(truth ? Boolean.valueOf(number.doubleValue() == 1) : number);
    } else {
      values.add(ofDriverClass(result, value));
    }
  }

  private static boolean isReady(Object value) {
    return value instanceof Boolean
        || JavaValues.isTime(value)
        || JavaValues.typeOf(value) == ColumnType.DATE;
  }

  private Object ofDriverClass(ResultSet result, Object value) throws SQLException {
    return switch (declared) {
      case DATE -> result.getObject(index, LocalDate.class);
      case TIMESTAMP ->
          zoned
              ? result.getObject(index, OffsetDateTime.class)
              : result.getObject(index, LocalDateTime.class);
      case TIME ->
          zoned
              ? result.getObject(index, OffsetTime.class)
              : result.getObject(index, LocalTime.class);
      case INTERVAL -> ofInterval(result, value);
      default -> value;
    };
  }

  /** The standard's intervals name their fields, and PostgreSQL's have them all. */
  private Object ofInterval(ResultSet result, Object value) throws SQLException {
    if (!typeName.equals("interval")) {
      return typeName.matches(".*(year|month).*")
          ? result.getObject(index, Period.class)
          : result.getObject(index, Duration.class);
    }
    // PostgreSQL's driver takes infinity for 0, and drops the days that are in the standard's
    // style.
    String sent = Strings.nullToEmpty(result.getString(index));
    if (sent.endsWith("infinity")) {
      return Double.POSITIVE_INFINITY;
    }
    if (sent.matches("[-+]?\\d+[- ][-+\\d :.]+")) {
      throw DataException.of(
          "column '%s' has intervals that the driver misreads; set intervalstyle to postgres or"
              + " iso_8601",
          name);
    }
    return ofText(value.toString()) instanceof Duration duration ? duration : value;
  }

  /** Returns what a text spells, or else the text, which training may yet make sense of. */
  private @Nullable Object ofText(String text) {
    if (MISSING.inNumbers(text)) {
      return null;
    }
    if (declared == Declared.TIME || declared == Declared.INTERVAL) {
      double seconds = Times.parse(text, TimeReading.HOURS);
      if (Double.isNaN(seconds) && INTERVAL.matcher(text).replaceAll("").isEmpty()) {
        seconds =
            INTERVAL
                .matcher(text)
                .results()
                .mapToDouble(
                    part ->
                        Double.parseDouble(part.group(1))
                            * requireNonNull(SECONDS.get(part.group(2))))
                .sum();
      }
      return Double.isFinite(seconds) ? duration(seconds) : text;
    }
    DateParts date = declared == Declared.BOOLEAN ? null : Dates.parts(text);
    if (date == null || date.swaps() || date.shortYear()) {
      return text;
    }
    LocalDateTime local =
        LocalDate.of(date.year(), date.month(), date.day())
            .atStartOfDay()
            .plusSeconds(date.clock().second())
            .plusNanos(Math.round(1e9 * date.clock().fraction()));
    OptionalInt offset = date.clock().offset();
    return offset.isPresent()
        ? local.atOffset(ZoneOffset.ofTotalSeconds(offset.getAsInt()))
        : local;
  }

  private static Duration duration(double seconds) {
    return Duration.ofSeconds(
        (long) Math.floor(seconds), Math.round(1e9 * (seconds - Math.floor(seconds))));
  }

  Column finish() {
    if (declared == Declared.DATE || declared == Declared.TIMESTAMP) {
      DateNumbers.reading(
              values.stream().filter(Number.class::isInstance).map(Number.class::cast).toList(),
              declared == Declared.DATE)
          .ifPresent(
              date ->
                  values.replaceAll(
                      value -> value instanceof Number number ? date.apply(number) : value));
    }
    // SQLite lets any column hold text, and its import leaves an empty cell as that.
    boolean hasNumbers = values.stream().anyMatch(Number.class::isInstance);
    if (hasNumbers) {
      values.replaceAll(
          value -> value instanceof String text && MISSING.inNumbers(text.strip()) ? null : value);
    }
    // A word among numbers is an error, but 85 m2 among them is read with them.
    if (values.stream().anyMatch(String.class::isInstance)
        && (!hasNumbers
            || values.stream()
                .allMatch(
                    value ->
                        !(value instanceof String text) || Quantity.of(text.strip()) != null))) {
      values.replaceAll(
          value -> value == null || JavaValues.typeOf(value) == null ? value : value.toString());
    }
    return JavaValues.column(name, values);
  }
}
