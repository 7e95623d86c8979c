package org.mondrianforest.spelling;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a month or a quarter of a year as its first day. */
public final class Months {
  private static final String YEAR = "(?<year>(?:1[89]|2[01])\\d\\d)";
  private static final ImmutableList<Pattern> SPELLINGS =
      Stream.of(
              YEAR + "(?:[-/]|m)(?<month>\\d\\d?)",
              YEAR + "[-/ ]?(?<month>q[1-4]|[a-z]{3,9})",
              "(?<month>\\d\\d?)[-/]" + YEAR,
              "(?<month>q[1-4]|[a-z]{3,9})[.,]?[-/ ]?" + YEAR,
              "(?<month>[a-z]{3})(?:-| ?')(?<year>\\d\\d)")
          .map(spelling -> Pattern.compile(spelling, Pattern.CASE_INSENSITIVE))
          .collect(ImmutableList.toImmutableList());

  private Months() {}

  /** Returns the parts of a month, or null if the text is not one. */
  public static @Nullable DateParts parts(String text) {
    for (int i = 0; text.length() <= 16 && i < SPELLINGS.size(); i++) {
      Matcher parts = SPELLINGS.get(i).matcher(text);
      if (parts.matches()) {
        String name = Ascii.toLowerCase(parts.group("month"));
        int month = name.matches("q\\d") ? 3 * (name.charAt(1) - '1') + 1 : Dates.month(name);
        return month < 1 || month > 12
            ? null
            : DateParts.of(parts.group("year"), month, 1, DateParts.Clock.MIDNIGHT);
      }
    }
    return null;
  }
}
