package org.mondrianforest.io.sheet;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.naming.ReadingRule;

/**
 * Tells from a cell's number format whether it holds a number, a date or a time, by the codes of
 * ECMA-376.
 */
final class SheetFormats {
  /**
   * Quoted text, an escaped character, padding (_x and *x), and brackets other than those of
   * elapsed time.
   */
  private static final Pattern LITERALS =
      Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

  private static final Pattern DATE_LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
  private static final ImmutableSet<Integer> WESTERN_DATES = ImmutableSet.of(14, 15, 16, 17, 22);

  /** The built-in formats of Chinese, Japanese, Korean and Thai. */
  private static final ImmutableSet<Integer> ASIAN_DATES =
      ImmutableSet.of(27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58, 71, 72, 73, 74, 77, 81);

  /** Of these, 34, 35, 55 and 56 are dates in some languages, which their values then show. */
  private static final ImmutableSet<Integer> TIMES =
      ImmutableSet.of(18, 19, 20, 21, 32, 33, 34, 35, 45, 47, 55, 56, 75, 76, 78, 80);

  private static final ImmutableSet<Integer> ELAPSED = ImmutableSet.of(46, 79);

  /** A time of day with more days than this is a date whose day is not shown. */
  private static final double MAX_DAYS = 366;

  /** Without {@link ReadingRule#WORKBOOK_FORMATS}, a cell is a Western date or a number. */
  private final boolean datesOnly;

  private final Map<String, String> codes = new HashMap<>();

  SheetFormats(Set<ReadingRule> rules) {
    datesOnly = !rules.contains(ReadingRule.WORKBOOK_FORMATS);
  }

  CellKind kindOf(@Nullable Integer builtIn, @Nullable String format, double value) {
    int id = builtIn == null ? 0 : builtIn;
    Pattern literals = datesOnly ? DATE_LITERALS : LITERALS;
    String code =
        codes.computeIfAbsent(
            Strings.nullToEmpty(format),
            given -> Ascii.toLowerCase(literals.matcher(given).replaceAll("")));
    if (WESTERN_DATES.contains(id) || CharMatcher.anyOf("yd").matchesAnyOf(code)) {
      return CellKind.DATE;
    }
    if (datesOnly) {
      return CellKind.NUMBER;
    }
    if (ELAPSED.contains(id) || code.contains("[")) {
      return CellKind.DURATION;
    }
    if (TIMES.contains(id) || CharMatcher.anyOf("hs").matchesAnyOf(code)) {
      return value > MAX_DAYS ? CellKind.DATE : CellKind.DURATION;
    }
    return ASIAN_DATES.contains(id) || code.contains("mmm") ? CellKind.DATE : CellKind.NUMBER;
  }
}
