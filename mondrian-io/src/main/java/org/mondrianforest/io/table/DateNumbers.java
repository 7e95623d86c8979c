package org.mondrianforest.io.table;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.naming.ColumnHint.DigitLayout;
import org.mondrianforest.spelling.CompactDates;
import org.mondrianforest.spelling.DateParts;

/**
 * Reads the numbers that SQLite holds in a column of dates. Its own functions count Julian days or
 * seconds, its driver counts milliseconds, and other programs count finer still.
 */
final class DateNumbers {
  /** The Julian day of 1970-01-01T00:00Z. */
  private static final double JULIAN_EPOCH = 2_440_587.5;

  /** The Julian days of the years 0 and 10000, about. */
  private static final double FIRST_JULIAN = 1.7e6;

  private static final double LAST_JULIAN = 5.4e6;

  /** The seconds of 1975 and 2190, about. Between them, the size of a count shows its unit. */
  private static final double FIRST_RECENT = 1.6e8;

  private static final double LAST_RECENT = 7e9;

  /** Nearly a thousand years, or nearly one year of milliseconds. */
  private static final double MOST_SECONDS = 3e10;

  private DateNumbers() {}

  /**
   * Returns what makes a date of each of a column's numbers. Small ones, such as years, stay
   * numbers.
   *
   * @param days whether the column is declared to have no time of day
   */
  static Optional<Function<Number, Object>> reading(List<Number> numbers, boolean days) {
    double size =
        numbers.stream().mapToDouble(number -> Math.abs(number.doubleValue())).max().orElse(0);
    if (!(size >= FIRST_JULIAN && size < Long.MAX_VALUE)) {
      return Optional.empty();
    }
    if (numbers.stream().allMatch(number -> Double.isFinite(written(number)))) {
      return Optional.of(number -> instant(written(number)));
    }
    if (days
        && size >= MOST_SECONDS
        && size < 1e15
        && numbers.stream()
            .allMatch(millis -> here(millis).toLocalTime().equals(LocalTime.MIDNIGHT))) {
      return Optional.of(DateNumbers::here);
    }
    if (numbers.stream().allMatch(number -> Double.isFinite(bySize(number)))) {
      return Optional.of(number -> instant(bySize(number)));
    }
    double perSecond = size < MOST_SECONDS ? 1 : size < 1e15 ? 1e3 : size < 1e17 ? 1e6 : 1e9;
    return Optional.of(number -> instant(number.doubleValue() / perSecond));
  }

  /** Returns the seconds of a date such as 20210131, or NaN. */
  private static double written(Number number) {
    String digits = JavaValues.text(number);
    DateParts date =
        digits.length() == 8 || digits.length() == 14
            ? CompactDates.parts(digits, DigitLayout.YYYYMMDD)
            : null;
    return date == null ? Double.NaN : date.seconds(true, DateParts.FIRST_YEAR, false);
  }

  /** Returns the seconds of a count whose size shows its unit, or NaN. */
  private static double bySize(Number number) {
    double count = number.doubleValue();
    if (count > FIRST_JULIAN && count < LAST_JULIAN) {
      return (count - JULIAN_EPOCH) * 86_400;
    }
    return DoubleStream.of(count, count / 1e3, count / 1e6, count / 1e9)
        .filter(seconds -> seconds > FIRST_RECENT && seconds < LAST_RECENT)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static Instant instant(double seconds) {
    return Instant.ofEpochMilli(Math.round(1000 * seconds));
  }

  /** The driver saves a java.sql.Date as its midnight in the zone of the machine. */
  private static LocalDateTime here(Number millis) {
    return LocalDateTime.ofInstant(
        Instant.ofEpochMilli(millis.longValue()), ZoneId.systemDefault());
  }
}
