package org.mondrianforest.spelling;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.spelling.DateParts.Clock;

/** Reads and spells dates that have separators, with or without a time and a zone. */
public final class Dates {
  /** What follows the seconds. It has three groups: a fraction, am or pm, and an offset. */
  static final String AFTER_SECONDS =
      "(?:[.,](\\d{1,9}))?)? ?([ap]m)?"
          + " ?(?:Z|UTC|GMT|(?:UTC|GMT)?([-+]\\d\\d?(?::?\\d\\d)?)(?:\\[[\\w/+-]+])?)?";

  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?([-/. ]|\\. )(\\d\\d?|[a-z]{3,9})"
              + "(?:st|nd|rd|th)?(?:\\2|[.,] )(\\d{1,4})"
              + "(?:(?:T|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d)"
              + AFTER_SECONDS
              + ")?");
  private static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');
  private static final List<String> MONTHS =
      Arrays.stream(Month.values()).map(month -> Ascii.toLowerCase(month.name())).toList();

  private Dates() {}

  /** Returns the parts of a text that is a date in some order of day and month, or else null. */
  public static @Nullable DateParts parts(String text) {
    if (text.length() < 6 || text.length() > 72 || DIGITS.matchesNoneOf(text)) {
      return null;
    }
    Matcher parts = DATE.matcher(text);
    Clock clock = parts.matches() ? clock(parts, 5) : null;
    DateParts date = clock == null ? null : date(parts, clock);
    return date != null && (date.exists(true) || date.exists(false)) ? date : null;
  }

  private static @Nullable DateParts date(Matcher parts, Clock clock) {
    String first = parts.group(1);
    String second = parts.group(3);
    String third = parts.group(4);
    if (isNumber(first) && first.length() == 4 && third.length() <= 2) {
      return DateParts.of(first, month(second), Integer.parseInt(third), clock);
    }
    boolean numeric = isNumber(first) && isNumber(second);
    String day = isNumber(first) ? first : second;
    if ((numeric && isLookalike(parts))
        || third.length() % 2 == 1
        || !isNumber(day)
        || day.length() > 2) {
      return null;
    }
    // Where dots are used, the day comes first.
    boolean swaps = numeric && parts.group(2).charAt(0) != '.';
    int month = month(isNumber(first) ? second : first);
    return new DateParts(
        Integer.parseInt(third), third.length() == 2, month, Integer.parseInt(day), swaps, clock);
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

  static int month(String part) {
    return isNumber(part)
        ? Integer.parseInt(part)
        : 1 + Iterables.indexOf(MONTHS, name -> name.startsWith(Ascii.toLowerCase(part)));
  }

  /**
   * Reads the hour, the minute, the second and the groups of {@link #AFTER_SECONDS}, which start at
   * some group. Returns null if no clock shows that time.
   */
  static @Nullable Clock clock(Matcher parts, int group) {
    if (parts.start(group) < 0) {
      return Clock.MIDNIGHT;
    }
    int hour = whole(parts.group(group));
    String half = parts.group(group + 4);
    if (half != null && hour <= 12) {
      hour = hour % 12 + (Ascii.equalsIgnoreCase(half, "pm") ? 12 : 0);
    }
    int minute = whole(parts.group(group + 1));
    int second = whole(parts.group(group + 2));
    if (hour > 23 || minute > 59 || second > 59) {
      return null;
    }
    String digits = parts.group(group + 3);
    double fraction = digits == null ? 0 : Double.parseDouble("0." + digits);
    try {
      return new Clock(3600 * hour + 60 * minute + second, fraction, offset(parts, group + 5));
    } catch (DateTimeException noSuchOffset) {
      return null;
    }
  }

  private static OptionalInt offset(Matcher parts, int group) {
    String offset = parts.group(group);
    if (offset != null) {
      String padded =
          offset.indexOf(':') == 2 ? offset.charAt(0) + "0" + offset.substring(1) : offset;
      return OptionalInt.of(ZoneOffset.of(padded).getTotalSeconds());
    }
    // Z, UTC and GMT end in letters that nothing else ends in.
    String text = parts.group();
    return "ZCTzct".indexOf(text.charAt(text.length() - 1)) < 0
        ? OptionalInt.empty()
        : OptionalInt.of(0);
  }

  private static int whole(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  /** Spells seconds since 1970 in ISO form, without a zone, and without a time of midnight. */
  public static String spell(double seconds) {
    return Instant.ofEpochMilli(Math.round(seconds * 1000))
        .toString()
        .replace("T00:00:00Z", "")
        .replace("Z", "");
  }
}
