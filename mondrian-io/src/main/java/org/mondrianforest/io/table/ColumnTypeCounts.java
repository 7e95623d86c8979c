package org.mondrianforest.io.table;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.ColumnType;

/** Counts a column's numbers, dates and words, so that every cell informs its type and format. */
final class ColumnTypeCounts {
  /** If this share of a column is numbers, or dates, its other values are treated as errors. */
  private static final double NEARLY_ALL = 0.9;

  private static final int FEW_NUMBERS = 10;
  private static final int FEW_WORDS = 3;
  private static final int ENOUGH_WORDS = 10_000;

  private final MissingTokens missing;
  private final Set<String> numbersSeen = new HashSet<>();
  private final Set<String> wordsSeen = new LinkedHashSet<>();
  private long numbers;
  private long dates;
  private long words;

  /** Cells that parse only with a decimal point, or day first, minus those of the opposite. */
  private long forPoint;

  private long forDayFirst;
  private boolean markIsShown;
  private boolean orderIsShown;
  private @Nullable Ambiguity ambiguousNumber;
  private @Nullable Ambiguity ambiguousDate;

  /** A cell that can be parsed as two different values. */
  record Ambiguity(long line, String text) {}

  ColumnTypeCounts(MissingTokens missing) {
    this.missing = missing;
  }

  void add(String cell, long line) {
    if (missing.inNumbers(cell)) {

      return;
    }
    int readings = Numbers.readings(cell);
    if (readings != 0) {
      addNumber(cell, line, readings);
    } else if ((words > ENOUGH_WORDS && dates == 0) || !addDate(cell, line)) {
      words++;
      if (wordsSeen.size() <= FEW_WORDS) {
        wordsSeen.add(cell);
      }
    }
  }

  private void addNumber(String cell, long line, int readings) {
    numbers++;
    if (numbersSeen.size() <= FEW_NUMBERS) {
      numbersSeen.add(cell);
    }
    if (readings == Numbers.POINT || readings == Numbers.COMMA) {
      forPoint += readings == Numbers.POINT ? 1 : -1;
      markIsShown = true;
    } else if (readings > Numbers.DIFFERENT && ambiguousNumber == null) {
      ambiguousNumber = new Ambiguity(line, cell);
    }
  }

  private boolean addDate(String cell, long line) {
    double dayFirst = Dates.parse(cell, true);
    double monthFirst = Dates.parse(cell, false);
    if (Double.isNaN(dayFirst) && Double.isNaN(monthFirst)) {
      return false;
    }
    dates++;
    if (Double.isNaN(dayFirst) || Double.isNaN(monthFirst)) {
      forDayFirst += Double.isNaN(monthFirst) ? 1 : -1;
      orderIsShown = true;
    } else if (dayFirst != monthFirst && ambiguousDate == null) {
      ambiguousDate = new Ambiguity(line, cell);
    }
    return true;
  }

  boolean isEmpty() {
    return numbers + dates + words == 0;
  }

  /** A few words among a few numbers ("2, 3, 4, more") are categories. One alone is a typo. */
  ColumnType type() {
    long all = numbers + dates + words;
    if (all == 0) {
      return ColumnType.NUMBER;
    }
    long most = Math.max(numbers, dates);
    boolean typos =
        2 * most > all
            && wordsSeen.size() <= FEW_WORDS
            && (all - most == 1 || dates > numbers || numbersSeen.size() > FEW_NUMBERS);
    if (most < NEARLY_ALL * all && !typos) {
      return ColumnType.CATEGORY;
    }
    return numbers >= dates ? ColumnType.NUMBER : ColumnType.DATE;
  }

  /** Returns a note if a column of categories has a sizeable share of numbers or dates. */
  Optional<String> mixture() {
    long most = Math.max(numbers, dates);
    if (type() != ColumnType.CATEGORY || most == 0 || 10 * most < words) {
      return Optional.empty();
    }
    String kind = numbers >= dates ? "numbers" : "dates";
    Optional<String> word = wordsSeen.stream().findFirst().map(ColumnFormat::brief);
    String example = word.map(text -> ", such as '" + text + "'").orElse("");
    return Optional.of(
        "mixes " + kind + " with other text" + example + ", and is read as categories");
  }

  /** Returns the decimal mark, if some cell shows it. */
  Optional<Character> decimal() {
    return markIsShown ? Optional.of(forPoint >= 0 ? '.' : ',') : Optional.empty();
  }

  /** Tells whether the day comes first, if some cell shows it. */
  Optional<Boolean> dayFirst() {
    return orderIsShown ? Optional.of(forDayFirst >= 0) : Optional.empty();
  }

  Optional<Ambiguity> ambiguousNumber() {
    return Optional.ofNullable(ambiguousNumber);
  }

  Optional<Ambiguity> ambiguousDate() {
    return Optional.ofNullable(ambiguousDate);
  }
}
