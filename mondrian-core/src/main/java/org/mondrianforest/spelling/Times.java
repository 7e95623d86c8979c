package org.mondrianforest.spelling;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.naming.ColumnHint.TimeReading;

/** Reads times of day, as seconds since midnight, and durations, as seconds. */
public final class Times {

  private static final String AMOUNT = "(\\d{1,9}(?:[.,]\\d{1,9})?)";
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(?:(-?\\d{1,6}) days?,?"
              + " \\+?|(-))?(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d))?(?:[.,](\\d{1,9}))?z?");
  private static final Pattern TWELVE_HOURS =
      Pattern.compile(
          "(?i)(0?\\d|1[0-2])(?:[:.]([0-5]\\d)(?::([0-5]\\d(?:\\.\\d{1,9})?))?)?\\h?([ap])\\.?m\\.?");
  private static final Pattern ISO =
      Pattern.compile("P(?=.)(?:#D)?(?:T(?=.)(?:#H)?(?:#M)?(?:#S)?)?()".replace("#", AMOUNT));
  private static final Pattern WITH_UNITS =
      Pattern.compile(
          "(?=\\d)"
              + Stream.of(
                      "d|days?",
                      "h|[hH]rs?|[hH]ours?",
                      "m|[mM]ins?|[mM]inutes?",
                      "s|[sS]ecs?|[sS]econds?",
                      "ms")
                  .map(unit -> "(?:" + AMOUNT + " ?(?:" + unit + ")(?:,? )?)?")
                  .collect(Collectors.joining()));
  private static final ImmutableDoubleArray UNITS =
      ImmutableDoubleArray.of(86_400, 3600, 60, 1, 1e-3);

  private Times() {}

  /** Returns seconds, or NaN if the text is not a time. */
  public static double parse(String text, TimeReading reading) {
    if (text.length() > 48) {
      return Double.NaN;
    }
    Matcher parts = CLOCK.matcher(text);
    if (parts.matches()) {
      return ofClock(parts, reading);
    }
    if (parts.usePattern(TWELVE_HOURS).matches()) {
      double hour =
          number(parts.group(1)) % 12 + (Ascii.equalsIgnoreCase(parts.group(4), "p") ? 12 : 0);
      return 3600 * hour + 60 * number(parts.group(2)) + number(parts.group(3));
    }
    if (parts.usePattern(ISO).matches() || parts.usePattern(WITH_UNITS).matches()) {
      return IntStream.range(0, UNITS.length())
          .mapToDouble(i -> UNITS.get(i) * number(parts.group(i + 1)))
          .sum();
    }
    return Double.NaN;
  }

  private static double ofClock(Matcher parts, TimeReading reading) {
    double seconds = 60 * number(parts.group(3)) + number(parts.group(4));
    if (parts.group(5) != null
        || parts.group(1) != null
        || (reading == TimeReading.HOURS && parts.group(6) == null)) {
      seconds = 60 * seconds + number(parts.group(5));
    }
    seconds += parts.group(6) == null ? 0 : number("0." + parts.group(6));
    return parts.group(2) != null ? -seconds : 86_400 * number(parts.group(1)) + seconds;
  }

  /** Spells some seconds as hours, minutes and seconds, to the millisecond. */
  public static String spell(double seconds) {
    long millis = Math.round(seconds * 1000);
    long size = Math.abs(millis);
    return String.format(
            Locale.ROOT,
            "%s%02d:%02d:%06.3f",
            millis < 0 ? "-" : "",
            size / 3_600_000,
            size / 60_000 % 60,
            size % 60_000 / 1e3)
        .replace(".000", "");
  }

  private static double number(@Nullable String digits) {
    return Strings.isNullOrEmpty(digits) ? 0 : Double.parseDouble(digits.replace(',', '.'));
  }
}
