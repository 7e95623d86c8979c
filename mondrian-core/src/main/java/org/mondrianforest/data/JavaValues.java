package org.mondrianforest.data;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.Internal;
import org.mondrianforest.naming.RowOrigin;

/** What the values of a Java program mean as the cells of a table. */
@Internal
public final class JavaValues {
  /** The seconds in a month of a duration, which is a twelfth of 365.25 days. */
  public static final double MONTH = 2_629_800;

  /** About 100,000 years, in seconds. */
  private static final double ENDLESS = 3e12;

  private JavaValues() {}

  /** Returns the type of column that a value belongs in, unless it belongs in none. */
  public static @Nullable ColumnType typeOf(Object value) {
    if (value instanceof Number || value instanceof Year || isTime(value)) {
      return ColumnType.NUMBER;
    }
    if (value instanceof CharSequence
        || value instanceof Boolean
        || value instanceof Enum
        || value instanceof Character
        || value instanceof UUID) {
      return ColumnType.CATEGORY;
    }
    return isDate(value) ? ColumnType.DATE : null;
  }

  /** Tells whether a value is a time of day or a duration. */
  public static boolean isTime(Object value) {
    return value instanceof LocalTime
        || value instanceof OffsetTime
        || value instanceof Duration
        || value instanceof Period;
  }

  private static boolean isDate(Object value) {
    return value instanceof LocalDate
        || value instanceof LocalDateTime
        || value instanceof YearMonth
        || value instanceof Instant
        || value instanceof OffsetDateTime
        || value instanceof ZonedDateTime;
  }

  /**
   * Returns a number, or the seconds of a date or a time. A date with no zone is taken as UTC, as
   * it is in a file.
   */
  public static double number(Object value) {
    if (value instanceof Number number) {
      // A float stands for its shortest decimal, as it does when it is written to a file.
      return value instanceof Float ? Double.parseDouble(value.toString()) : number.doubleValue();
    }
    if (value instanceof Duration duration) {
      return duration.toSeconds() + duration.toNanosPart() / 1e9;
    }
    if (value instanceof Period period) {
      return MONTH * period.toTotalMonths() + 86_400.0 * period.get(ChronoUnit.DAYS);
    }
    if (value instanceof Year year) {
      return year.getValue();
    }
    if (value instanceof YearMonth month) {
      return number(month.atDay(1));
    }
    if (value instanceof LocalDate date) {
      return unlessEndless(86_400.0 * date.toEpochDay());
    }
    TemporalAccessor time =
        value instanceof LocalDateTime local
            ? local.atOffset(ZoneOffset.UTC)
            : (TemporalAccessor) value;
    return unlessEndless(
        time.getLong(isTime(value) ? ChronoField.SECOND_OF_DAY : ChronoField.INSTANT_SECONDS)
            + time.getLong(ChronoField.NANO_OF_SECOND) / 1e9);
  }

  /** Returns the seconds of a date, which are infinite for what databases give as infinity. */
  public static double unlessEndless(double seconds) {
    return Math.abs(seconds) > ENDLESS ? seconds * Double.POSITIVE_INFINITY : seconds;
  }

  /** Returns a date as its own clock shows it. */
  public static Object withoutZone(Object date) {
    if (date instanceof ZonedDateTime zoned) {
      return zoned.toLocalDateTime();
    }
    return date instanceof OffsetDateTime offset ? offset.toLocalDateTime() : date;
  }

  /** Returns a value as the name of a category, without padding. */
  public static String text(Object value) {
    if (value instanceof Double || value instanceof Float) {
      double number = number(value);
      return Double.isFinite(number)
          ? NumberColumn.spell(number)
          : Double.isNaN(number) ? "" : value.toString();
    }
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    String text =
        value instanceof BigDecimal decimal
            ? decimal.stripTrailingZeros().toPlainString()
            : value.toString();
    return Normalizer.normalize(text.strip(), Normalizer.Form.NFC);
  }

  /**
   * Returns a column of some values, of which null is missing.
   *
   * @throws org.mondrianforest.DataException if one belongs in no column, or they are of different
   *     types
   */
  public static Column column(String name, List<? extends @Nullable Object> values) {
    ColumnType type = null;
    for (int row = 0; row < values.size(); row++) {
      Object value = values.get(row);
      ColumnType own = value == null ? type : typeOf(value);
      if (value != null && (own == null || (type != null && own != type))) {
        String problem =
            own == null
                ? "is not a number, text, a boolean, an enum or a java.time value"
                : "is not of the same type as the values before it";
        throw RowOrigin.MEMORY.error(
            row, name, "a " + value.getClass().getTypeName() + " " + problem);
      }
      type = own;
    }
    if (type == ColumnType.CATEGORY || areLongCodes(values)) {
      CategoryColumn levels =
          CategoryColumn.of(
              name,
              values.stream()
                  .map(value -> value == null ? "" : text(value))
                  .toArray(String[]::new));
      return values.stream().anyMatch(CharSequence.class::isInstance) ? levels.asStrings() : levels;
    }
    double[] numbers =
        values.stream().mapToDouble(value -> value == null ? Double.NaN : number(value)).toArray();
    NumberColumn column =
        NumberColumn.adopt(name, type == null ? ColumnType.NUMBER : type, numbers, Map.of());
    return values.stream().allMatch(value -> value == null || value instanceof Double)
        ? column
        : column.madeFrom(new NumberColumn.Sources(values, List.of()));
  }

  /** Tells whether two different whole numbers would become the same double. */
  private static boolean areLongCodes(List<? extends @Nullable Object> values) {
    Map<Double, String> seen = new HashMap<>();
    for (Object value : values) {
      if (value instanceof Number number
          && Double.isFinite(number.doubleValue())
          && Math.abs(number.doubleValue()) >= 0x1p53
          && !seen.computeIfAbsent(number.doubleValue(), unseen -> text(value))
              .equals(text(value))) {
        return true;
      }
    }
    return false;
  }
}
