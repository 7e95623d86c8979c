package org.mondrianforest.inference;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.naming.ColumnHint.TimeReading;
import org.mondrianforest.spelling.Times;

/** Counts the cells of a column that spell times, and decides how those with one colon are read. */
final class TimeCounts {
  /** Alone, 5m may be metres or millions, 3d a kind of film, and 30s an age. */
  private static final Pattern LOOKALIKE = Pattern.compile("[\\d.,]+ ?[md]|\\d*0s|P\\d+D");

  private static final Pattern DURATION_NAME =
      Pattern.compile("(?i).*(lap|duration|pace|length|elapsed|split|runtime).*");

  private long count;
  private boolean certain;
  private @Nullable String ambiguous;
  private boolean hasLeadingZero;
  private boolean hasFraction;
  private int greatestFirst;

  /** Counts a cell if it is a time, and tells whether it is. */
  boolean add(String cell) {
    double asHours = Times.parse(cell, TimeReading.HOURS);
    if (Double.isNaN(asHours)) {
      return false;
    }
    count++;
    certain = certain || !LOOKALIKE.matcher(cell).matches();
    int colon = cell.indexOf(':');
    if (colon > 0 && colon == cell.lastIndexOf(':')) {
      hasFraction |=
          cell.length() > colon + 4
              && Character.isDigit(cell.charAt(colon + 4))
              && !cell.contains(" ");
      if (asHours != Times.parse(cell, TimeReading.MINUTES)) {
        ambiguous = ambiguous == null ? cell : ambiguous;
        hasLeadingZero |= colon == 2 && cell.charAt(0) == '0';
        greatestFirst = Math.max(greatestFirst, (int) (Math.abs(asHours) / 3600));
      }
    }
    return true;
  }

  /** Counts a time that has been counted before. */
  void addAgain() {
    count++;
  }

  /** Returns the number of times, or 0 if all of them could be something else. */
  long count() {
    return certain ? count : 0;
  }

  /** Returns a cell that has two readings, if there is one. */
  Optional<String> ambiguous() {
    return Optional.ofNullable(ambiguous);
  }

  /**
   * Hours come first where the cells look like a clock's, with a leading zero or an afternoon hour
   * and none past 24.
   */
  TimeReading reading(String column) {
    boolean likeClock =
        ambiguous == null || (greatestFirst <= 24 && (hasLeadingZero || greatestFirst > 12));
    return likeClock && !hasFraction && !DURATION_NAME.matcher(column).matches()
        ? TimeReading.HOURS
        : TimeReading.MINUTES;
  }
}
