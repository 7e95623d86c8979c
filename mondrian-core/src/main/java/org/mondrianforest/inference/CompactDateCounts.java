package org.mondrianforest.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.mondrianforest.naming.ColumnHint.DigitLayout;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.spelling.CompactDates;
import org.mondrianforest.spelling.DateParts;
import org.mondrianforest.spelling.Numbers;

/**
 * Tells whether a column holds dates without separators. Numbers and codes can look like them, so
 * every value must be one, and there must be enough of them or a name that says so.
 */
final class CompactDateCounts {
  private static final Pattern DATE_NAME =
      Pattern.compile(
          ".*(date|datum|fecha|ymd|yymm|birth|month|period|stamp|\\b(day|dt|ds|dob|time|at|on)\\b).*");
  private static final Pattern CODE_NAME =
      Pattern.compile(
          ".*(\\b(id|no|nr|num|key|ref|sku|zip|pin)\\b|number|code|serial|account|invoice|phone|#).*");

  /** After this many values that do not fit a layout, no more are tried in it. */
  private static final int ENOUGH_MISFITS = 20;

  /** About one in thirty numbers that start with a year is a date. */
  private static final int DATES_TO_TELL = 5;

  private static final int SHORT_DATES_TO_TELL = 10;

  /** What the values show in one layout. */
  private static final class Trial {
    private final DigitLayout layout;
    private final DateCounts dates = new DateCounts();
    private final Set<Integer> years = new HashSet<>();
    private final BitSet months = new BitSet();
    private int misfits;
    private String firstMisfit = "";

    Trial(DigitLayout layout) {
      this.layout = layout;
    }

    void add(String cell) {
      DateParts date = CompactDates.parts(cell, layout);
      if (date == null) {
        firstMisfit = misfits++ == 0 ? cell : firstMisfit;
      } else {
        dates.add(date, cell, 0);
        years.add(date.year());
        months.set(date.month());
      }
    }
  }

  private final boolean namedAsDate;
  private final boolean namedAsCode;
  private final List<Trial> trials = new ArrayList<>();
  private final Set<String> seen = new LinkedHashSet<>();
  private boolean onlyNumbers = true;

  CompactDateCounts(String column) {
    String words = ColumnNames.words(column);
    namedAsDate = DATE_NAME.matcher(words).matches();
    namedAsCode = CODE_NAME.matcher(words).matches();
    Arrays.stream(DigitLayout.values()).map(Trial::new).forEach(trials::add);
  }

  /** Tells whether further values could change anything. */
  boolean isOpen() {
    return !trials.isEmpty();
  }

  /** Counts a value that is neither missing nor a date with separators. */
  void add(String cell) {
    if (CompactDates.isPlaceholder(cell)) {
      return;
    }
    onlyNumbers = onlyNumbers && Numbers.isBare(cell);
    if (seen.size() < SHORT_DATES_TO_TELL) {
      seen.add(cell);
    }
    trials.forEach(trial -> trial.add(cell));
    trials.removeIf(trial -> trial.misfits > ENOUGH_MISFITS);
  }

  private boolean isLikely(Trial trial) {
    if (!onlyNumbers && trial.layout.name().length() == 8) {
      return namedAsDate || !namedAsCode;
    }
    return switch (trial.layout) {
      case YYYYMMDDHH, YYYYMMDD, DDMMYYYY, MMDDYYYY ->
          namedAsDate || (!namedAsCode && seen.size() >= DATES_TO_TELL);
      case YYYYMM -> namedAsDate || (!namedAsCode && trial.months.cardinality() == 12);
      case YYMMDD, DDMMYY, MMDDYY -> namedAsDate && seen.size() >= SHORT_DATES_TO_TELL;
    };
  }

  /**
   * Returns the layouts that fit every value, the likeliest first: the one with a whole year, and
   * then the one with the fewest years.
   */
  List<DigitLayout> layouts() {
    List<Trial> fitting =
        trials.stream()
            .filter(trial -> trial.misfits == 0 && !seen.isEmpty() && isLikely(trial))
            .toList();
    ToIntFunction<Trial> doubt = trial -> trial.dates.hasShortYears() ? trial.years.size() : 0;
    int least = fitting.stream().mapToInt(doubt).min().orElse(0);
    return fitting.stream()
        .filter(trial -> doubt.applyAsInt(trial) == least)
        .map(trial -> trial.layout)
        .toList();
  }

  /** Returns the dates as they are in a layout. */
  Optional<DateCounts> dates(DigitLayout layout) {
    return trials.stream()
        .filter(trial -> trial.layout == layout)
        .map(trial -> trial.dates)
        .findFirst();
  }

  String example() {
    return seen.stream().findFirst().orElse("");
  }

  /** Returns a value that is no date, where nearly all the others are. */
  Optional<String> exception() {
    return trials.stream()
        .filter(
            trial ->
                trial.misfits > 0 && trial.dates.count() >= 20L * trial.misfits && isLikely(trial))
        .map(trial -> trial.firstMisfit)
        .findFirst();
  }
}
