package org.mondrianforest.spelling;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import com.google.common.collect.Iterables;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates and times, as seconds since 1970-01-01T00:00Z. One with no zone is taken as UTC. */
public final class Dates {
  private static final String TIME =
      "(?:(?:T|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? ?([ap]m)?"
          + " ?(Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?)?";
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?([-/. ]|\\."
              + " )(\\d\\d?|[a-z]{3,9})(?:st|nd|rd|th)?(?:\\2|[.,] )(\\d{1,4})"
              + TIME);

  private static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');
  private static final List<String> MONTHS =
      Arrays.stream(Month.values()).map(month -> Ascii.toLowerCase(month.name())).toList();

  /** Two-digit years from this one on are in the 1900s, as in POSIX. */
  private static final int PIVOT = 69;

  private Dates() {}

  /** Returns an instant, or NaN if the text is not one. */
  public static double parse(String text, boolean dayFirst) {
    if (text.length() < 6 || text.length() > 48 || DIGITS.matchesNoneOf(text)) {
      return Double.NaN;
    }
    Matcher parts = DATE.matcher(text);
    try {
      return parts.matches() ? seconds(date(parts, dayFirst), parts) : Double.NaN;
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  private static LocalDate date(Matcher parts, boolean dayFirst) {
    String first = parts.group(1);
    String second = parts.group(3);
    String third = parts.group(4);
    if (isNumber(first) && first.length() == 4 && third.length() <= 2) {
      return LocalDate.of(Integer.parseInt(first), month(second), Integer.parseInt(third));
    }
    boolean numeric = isNumber(first) && isNumber(second);
    char separator = parts.group(2).charAt(0);

    // Where dots are used, the day comes first.
    boolean monthFirst = numeric ? !dayFirst && separator != '.' : !isNumber(first);
    String day = monthFirst ? second : first;
    if ((numeric && isLookalike(parts))
        || third.length() % 2 == 1
        || !isNumber(day)
        || day.length() > 2) {
      throw new DateTimeException("not a date");
    }
    return LocalDate.of(year(third), month(monthFirst ? first : second), Integer.parseInt(day));
  }

  /** 1.2.10 is a version, and 10 20 30 is three numbers. */
  private static boolean isLookalike(Matcher parts) {
    boolean brief =
        parts.group(4).length() == 2 && parts.group(1).length() + parts.group(3).length() < 4;
    return parts.group(2).equals(" ") || (parts.group(2).equals(".") && brief);
  }

  private static boolean isNumber(String part) {
    return part.charAt(0) <= '9';
  }

  static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() == 4 ? year : year + (year < PIVOT ? 2000 : 1900);
  }

  static int month(String part) {
    return isNumber(part)
        ? Integer.parseInt(part)
        : 1 + Iterables.indexOf(MONTHS, name -> name.startsWith(Ascii.toLowerCase(part)));
  }

  private static double seconds(LocalDate date, Matcher parts) {
    if (parts.group(5) == null) {
      return 86_400.0 * date.toEpochDay();
    }
    int hour = Integer.parseInt(parts.group(5));
    if (parts.group(9) != null && hour <= 12) {
      hour = hour % 12 + (Ascii.equalsIgnoreCase(parts.group(9), "pm") ? 12 : 0);
    }
    String zone = Strings.nullToEmpty(parts.group(10));
    int minute = Integer.parseInt(parts.group(6));
    int second = parts.group(7) == null ? 0 : Integer.parseInt(parts.group(7));
    boolean hasOffset = zone.startsWith("+") || zone.startsWith("-");
    ZoneOffset offset = hasOffset ? ZoneOffset.of(zone) : ZoneOffset.UTC;
    long whole = date.atTime(hour, minute, second).toEpochSecond(offset);
    return whole + (parts.group(8) == null ? 0 : Double.parseDouble("0." + parts.group(8)));
  }
}
