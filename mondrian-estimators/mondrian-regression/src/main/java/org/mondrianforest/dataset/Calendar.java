package org.mondrianforest.dataset;

import java.time.LocalDate;

/** Places dates, which are seconds since 1970, in the Gregorian calendar. */
// Frozen: saved models depend on these results.
public final class Calendar {
  public static final double DAY = 86_400;
  public static final double WEEK = 7 * DAY;

  /** The mean length of a year. */
  public static final double YEAR = 365.2425 * DAY;

  /** The calendar repeats itself after so many days, which are 400 years. */
  private static final int ERA = 146_097;

  private Calendar() {}

  /** Returns the whole months of a date's year that have passed, plus the share of its own. */
  public static double months(double date) {
    double days = Math.floor(date / DAY);
    LocalDate day = LocalDate.ofEpochDay((long) (days % ERA));
    return day.getMonthValue()
        - 1
        + (day.getDayOfMonth() - 1 + (date / DAY - days)) / day.lengthOfMonth();
  }
}
