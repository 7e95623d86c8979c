package org.mondrianforest.parquet;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.io.row.CellKind;

/**
 * What a column of whole numbers counts.
 *
 * @param kind dates or durations
 * @param toSeconds gives the seconds of a count
 */
record WholeNumbers(CellKind kind, LongToDoubleFunction toSeconds) {
  /** Durations in months. */
  static final WholeNumbers MONTHS_LONG =
      new WholeNumbers(CellKind.DURATION, months -> JavaValues.MONTH * months);

  private static final Pattern FREQUENCY = Pattern.compile("\\d*([A-Za-z]+)(?:-([A-Z]{3}))?");
  private static final String MONTH_NAMES = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC";
  private static final String DAY_NAMES = "SUN MON TUE WED THU FRI SAT";

  /** Returns durations in some part of a second. */
  static WholeNumbers durations(long perSecond) {
    return new WholeNumbers(CellKind.DURATION, count -> seconds(count, perSecond));
  }

  static double seconds(long count, long perSecond) {
    return (double) Math.floorDiv(count, perSecond)
        + Math.floorMod(count, perSecond) / (double) perSecond;
  }

  /**
   * Returns the starts of pandas' periods, which it counts from 1970, if the frequency is known.
   * Its suffix is the month or the day that they end with.
   */
  static Optional<WholeNumbers> periods(String frequency) {
    Matcher parts = FREQUENCY.matcher(frequency);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int early = 11 - MONTH_NAMES.indexOf(requireNonNullElse(parts.group(2), "DEC")) / 4;
    int lastDay = DAY_NAMES.indexOf(requireNonNullElse(parts.group(2), "SUN")) / 4;
    LongToDoubleFunction start =
        switch (parts.group(1)) {
          case "A", "Y", "YE" -> years -> month(12 * years - early);
          case "Q", "QE" -> quarters -> month(3 * quarters - early);
          case "M", "ME" -> WholeNumbers::month;
          // The first week is that of Thursday, 1 January 1970.
          case "W" -> weeks -> 86_400 * (7.0 * weeks - 10 + lastDay);
          case "B" ->
              days -> 86_400 * (7.0 * Math.floorDiv(days + 3, 5) + Math.floorMod(days + 3, 5) - 3);
          case "D" -> days -> 86_400.0 * days;
          case "H", "h" -> hours -> 3600.0 * hours;
          case "T", "min" -> minutes -> 60.0 * minutes;
          case "S", "s" -> count -> seconds(count, 1);
          case "L", "ms" -> count -> seconds(count, 1_000);
          case "U", "us" -> count -> seconds(count, 1_000_000);
          case "N", "ns" -> count -> seconds(count, 1_000_000_000);
          default -> null;
        };
    return Optional.ofNullable(start).map(found -> new WholeNumbers(CellKind.DATE, found));
  }

  private static double month(long since1970) {
    return 86_400.0 * LocalDate.EPOCH.plusMonths(since1970).toEpochDay();
  }
}
