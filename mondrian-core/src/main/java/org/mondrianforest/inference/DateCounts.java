package org.mondrianforest.inference;

import java.util.BitSet;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.spelling.DateParts;

/** Gathers what a column's dates show of their order, their century and their offsets. */
final class DateCounts {
  private static final Pattern BIRTH =
      Pattern.compile("(?i).*(birth|born|dob|bday|geb|naiss|nacim|nascita).*");

  /** As in Excel, the earliest short year is no later than this. Nor is any year of birth. */
  private static final int LAST_START = 2029;

  private static final int MANY_DAYS = 20;

  private final BitSet shortYears = new BitSet(100);
  private final BitSet days = new BitSet(32);
  private final Set<Integer> offsets = new HashSet<>();
  private long count;

  /** Dates that exist only with the day first, minus those of the opposite. */
  private long forDayFirst;

  private boolean orderIsShown;
  private @Nullable Ambiguity ambiguous;

  /** Counts a date that came with its value. */
  void add() {
    count++;
  }

  void add(DateParts date, String text, long line) {
    count++;
    if (date.shortYear()) {
      shortYears.set(date.year());
      days.set(date.day());
    }
    date.clock().offset().ifPresent(this::addOffset);
    if (date.swaps() && date.exists(true) != date.exists(false)) {
      forDayFirst += date.exists(true) ? 1 : -1;
      orderIsShown = true;
    } else if (ambiguous == null && date.isAmbiguous()) {
      ambiguous = new Ambiguity(line, text);
    }
  }

  void addOffset(int seconds) {
    if (offsets.size() < 2) {
      offsets.add(seconds);
    }
  }

  /** Takes in the years and the offsets of some more dates. */
  void include(DateCounts others) {
    shortYears.or(others.shortYears);
    offsets.addAll(others.offsets);
  }

  long count() {
    return count;
  }

  /** Tells whether the day comes first, if some date shows it. */
  Optional<Boolean> dayFirst() {
    return orderIsShown ? Optional.of(forDayFirst >= 0) : Optional.empty();
  }

  Optional<Ambiguity> ambiguous() {
    return Optional.ofNullable(ambiguous);
  }

  /** Returns the offsets from UTC that were written, or at least two of them. */
  Set<Integer> offsets() {
    return offsets;
  }

  /** Tells whether the years run as a month's days do, and the days do not, as in 21-03-15. */
  boolean mayHaveYearFirst() {
    return shortYears.length() <= 32
        && !shortYears.get(0)
        && shortYears.cardinality() >= MANY_DAYS
        && days.cardinality() < shortYears.cardinality()
        && days.cardinality() > 0
        && days.nextSetBit(0) > 1;
  }

  boolean hasShortYears() {
    return !shortYears.isEmpty();
  }

  /** Returns the earliest and the latest of the short years, in a century that starts with one. */
  IntSummaryStatistics years(int firstYear) {
    return shortYears.stream()
        .map(year -> firstYear + Math.floorMod(year - firstYear, 100))
        .summaryStatistics();
  }

  /**
   * Returns the first year of the century that holds the short years in the shortest span, with
   * equal room before and after them. Today's date plays no part, so that a file has one reading.
   */
  int firstYear(String column) {
    boolean births = BIRTH.matcher(column).matches();
    IntSummaryStatistics best = years(LAST_START - 99);
    for (int start = LAST_START; start >= 1900; start--) {
      IntSummaryStatistics years = years(start);
      if (years.getMin() <= LAST_START
          && years.getMax() <= (births ? LAST_START : 2099)
          && span(years) < span(best)) {
        best = years;
      }
    }
    return Math.min(
        centred(best.getMin(), best.getMax()), births ? LAST_START - 99 : Integer.MAX_VALUE);
  }

  private static int span(IntSummaryStatistics years) {
    return years.getMax() - years.getMin();
  }

  static int centred(int earliest, int latest) {
    return earliest - (99 - (latest - earliest)) / 2;
  }
}
