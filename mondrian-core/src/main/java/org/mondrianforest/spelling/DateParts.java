package org.mondrianforest.spelling;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.OptionalInt;

/**
 * A date as it was written, before its column has settled the order of day and month, the century
 * and the use of its offset.
 *
 * @param year the year, of which {@code shortYear} tells whether it has only two digits
 * @param month the month, if the day comes first
 * @param day the day, if it comes first
 * @param swaps whether the month might come first instead
 * @param clock the time of day
 */
public record DateParts(
    int year, boolean shortYear, int month, int day, boolean swaps, Clock clock) {
  /** Where nothing else is known, two-digit years start here, as in POSIX. */
  public static final int FIRST_YEAR = 1969;

  /**
   * A time of day.
   *
   * @param second the whole seconds since midnight
   * @param fraction the rest of a second
   * @param offset the seconds by which the clock is ahead of UTC, if that was written
   */
  public record Clock(int second, double fraction, OptionalInt offset) {
    static final Clock MIDNIGHT = new Clock(0, 0, OptionalInt.empty());
  }

  /** Returns a date whose month cannot be taken for its day. */
  static DateParts of(String year, int month, int day, Clock clock) {
    return new DateParts(Integer.parseInt(year), year.length() == 2, month, day, false, clock);
  }

  /** Tells whether the calendar has this date, if the day or else the month comes first. */
  public boolean exists(boolean dayFirst) {
    return exists(shortYear ? 2000 + year : year, dayFirst);
  }

  private boolean exists(int wholeYear, boolean dayFirst) {
    int ofYear = swaps && !dayFirst ? day : month;
    int ofMonth = swaps && !dayFirst ? month : day;
    return ofYear >= 1
        && ofYear <= 12
        && ofMonth >= 1
        && ofMonth <= Month.of(ofYear).length(Year.isLeap(wholeYear));
  }

  /** Tells whether it is one date with the day first, and another with the month first. */
  public boolean isAmbiguous() {
    return swaps && month != day && exists(true) && exists(false);
  }

  /**
   * Returns the seconds since 1970-01-01T00:00Z, or NaN if there is no such date.
   *
   * @param firstYear the start of the century that a short year lies in
   * @param local whether the offset is ignored, so that the time of day is the written one
   */
  public double seconds(boolean dayFirst, int firstYear, boolean local) {
    int wholeYear = shortYear ? firstYear + Math.floorMod(year - firstYear, 100) : year;
    if (!exists(wholeYear, dayFirst)) {
      return Double.NaN;
    }
    LocalDate date =
        swaps && !dayFirst
            ? LocalDate.of(wholeYear, day, month)
            : LocalDate.of(wholeYear, month, day);
    long whole =
        86_400 * date.toEpochDay() + clock.second() - (local ? 0 : clock.offset().orElse(0));
    return (double) whole + clock.fraction();
  }
}
