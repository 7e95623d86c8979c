package org.mondrianforest.spelling;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.naming.ColumnHint.DigitLayout;
import org.mondrianforest.spelling.DateParts.Clock;

/** Reads dates that have no separators, such as 20210131, 20210131T1030 and 31JAN2021. */
public final class CompactDates {
  /** The hour may stand alone, and milliseconds may follow the seconds with no point. */
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)[T _:-]?(\\d\\d|\\d(?=:))(?::?(\\d\\d))?(?::?(\\d\\d)" + Dates.AFTER_SECONDS);

  private static final Pattern NAMED =
      Pattern.compile("(?i)(\\d\\d?)([a-z]{3})(\\d{4}|\\d\\d)(?!\\d)(.*)");
  private static final Pattern PLACEHOLDER = Pattern.compile("(0+|9{6,14})(\\.0)?");
  private static final int WITH_MILLISECONDS = 17;
  private static final int EARLIEST = 1850;
  private static final int LATEST = 2150;

  /** Databases give this year to what has no end. */
  private static final int NEVER = 9999;

  private CompactDates() {}

  /** Tells whether a text is one that stands for no date among such dates. */
  public static boolean isPlaceholder(String text) {
    return (text.startsWith("0") || text.startsWith("99")) && PLACEHOLDER.matcher(text).matches();
  }

  /** Returns the parts of a date, or null if the text is not one in this layout. */
  public static @Nullable DateParts parts(String written, DigitLayout layout) {
    if (written.length() > 48) {
      return null;
    }
    // A program that takes these for numbers may add a decimal, and drops a leading zero.
    String text = written.endsWith(".0") ? written.substring(0, written.length() - 2) : written;
    if (layout == DigitLayout.YYYYMMDDHH) {
      return text.length() == layout.name().length() && Numbers.isBare(text)
          ? parts(text, DigitLayout.YYYYMMDD)
          : null;
    }
    String pattern = layout.name();
    int digits = Numbers.digitsEnd(text, 0);
    if (digits <= 2) {
      return layout == DigitLayout.YYYYMMDD ? named(text) : null;
    }
    if (digits == pattern.length() - 1 && !pattern.startsWith("YYYY")) {
      text = "0" + text;
    } else if (digits < pattern.length()) {
      return null;
    }
    Clock clock = clockAfter(text, layout, digits);
    return clock == null ? null : checked(inLayout(text, pattern, clock));
  }

  /** Only digits that start with the whole year may run on into a time. */
  private static @Nullable Clock clockAfter(String text, DigitLayout layout, int digits) {
    int length = layout.name().length();
    if (text.length() == length) {
      return Clock.MIDNIGHT;
    }
    if (layout == DigitLayout.YYYYMM || (digits > length && layout != DigitLayout.YYYYMMDD)) {
      return null;
    }
    return clock(
        digits == WITH_MILLISECONDS
            ? text.substring(8, 14) + "." + text.substring(14)
            : text.substring(length));
  }

  private static DateParts inLayout(String text, String pattern, Clock clock) {
    String year = text.substring(pattern.indexOf('Y'), pattern.lastIndexOf('Y') + 1);
    int month = pattern.indexOf('M');
    int day = pattern.indexOf('D');
    return DateParts.of(
        year,
        Integer.parseInt(text, month, month + 2, 10),
        day < 0 ? 1 : Integer.parseInt(text, day, day + 2, 10),
        clock);
  }

  private static @Nullable DateParts named(String text) {
    Matcher parts = NAMED.matcher(text);
    Clock clock = parts.matches() ? clock(parts.group(4)) : null;
    return clock == null
        ? null
        : checked(
            DateParts.of(
                parts.group(3),
                Dates.month(parts.group(2)),
                Integer.parseInt(parts.group(1)),
                clock));
  }

  private static @Nullable Clock clock(String text) {
    if (text.isEmpty()) {
      return Clock.MIDNIGHT;
    }
    Matcher parts = TIME.matcher(text);
    // 20210131-01 is the first order of that day.
    boolean counter = (text.startsWith("-") || text.startsWith("_")) && text.length() < 5;
    return !counter && parts.matches() ? Dates.clock(parts, 1) : null;
  }

  private static @Nullable DateParts checked(DateParts date) {
    boolean likely =
        date.shortYear()
            || (date.year() >= EARLIEST && date.year() <= LATEST)
            || date.year() == NEVER;
    return likely && date.exists(true) ? date : null;
  }
}
