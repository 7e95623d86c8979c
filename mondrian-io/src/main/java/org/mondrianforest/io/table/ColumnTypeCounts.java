package org.mondrianforest.io.table;

import com.google.common.base.CharMatcher;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.message.Words;
import org.mondrianforest.spelling.Dates;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.Months;
import org.mondrianforest.spelling.Numbers;

/** Counts a column's numbers, dates and words, so that every cell informs its type and format. */
final class ColumnTypeCounts {
  /** If this share of a column is numbers, or dates, its other values are treated as errors. */
  private static final double NEARLY_ALL = 0.9;

  private static final int FEW_NUMBERS = 10;
  private static final int FEW_WORDS = 3;
  private static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');
  private static final int ENOUGH_WORDS = 10_000;

  /** After this many words that are neither months nor times, no more are looked for. */
  private static final int ENOUGH_OTHERS = 20;

  /** A double holds every whole number that has fewer digits than this. */
  private static final int LONG_CODE = 16;

  private final MissingTokens missing;
  private final TimeCounts times = new TimeCounts();
  private final Map<Double, BigInteger> longCodes = new HashMap<>();
  private final Set<String> numbersSeen = new HashSet<>();
  private final Set<String> wordsSeen = new LinkedHashSet<>();
  private long numbers;
  private long dates;
  private long words;

  // Months and times are counted among the words, and give the column its type only if it has no
  // others.
  private long months;
  private long otherWords;
  private boolean hasTotal;
  private boolean hasTypedTimes;
  private boolean codesCollapse;
  private boolean hasFractions;
  private boolean hasStrings;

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

  /** Counts a cell that came with its value. Its text may be empty. */
  void addTyped(CellKind kind, double value, String text) {
    if (kind.isMissing(value, text, missing)) {
      return;
    }
    if (kind == CellKind.DATE) {
      dates++;
      return;
    }
    numbers++;
    hasTypedTimes |= kind == CellKind.DURATION;
    hasFractions |= value != Math.rint(value);
    if (numbersSeen.size() <= FEW_NUMBERS) {
      numbersSeen.add(Double.toString(value));
    }
    addCode(text);
  }

  /** Counts a cell of text, which is taken for a number only if it may be one. */
  void add(String cell, long line, boolean mayBeNumber) {
    if (missing.inNumbers(cell)) {

      return;
    }
    hasStrings |= !mayBeNumber;
    int readings = mayBeNumber ? Numbers.readings(cell) : 0;
    if (readings != 0) {
      addNumber(cell, line, readings);
    } else if ((words > ENOUGH_WORDS && dates == 0) || !addDate(cell, line)) {
      addWord(cell);
    }
  }

  private void addWord(String cell) {
    words++;
    if (wordsSeen.size() <= FEW_WORDS) {
      wordsSeen.add(cell);
    }
    if (otherWords < ENOUGH_OTHERS && (months > 0 || !times.add(cell))) {
      if (!Double.isNaN(Months.parse(cell))) {
        months++;
      } else if (!hasTotal && TotalsRow.isLabel(cell)) {
        hasTotal = true;
      } else {
        otherWords++;
      }
    }
  }

  private void addCode(String cell) {
    if (cell.length() >= LONG_CODE
        && longCodes.size() < ENOUGH_WORDS
        && cell.length() < 100
        && DIGITS.matchesAllOf(cell)) {
      BigInteger code = new BigInteger(cell);
      codesCollapse |= !longCodes.computeIfAbsent(code.doubleValue(), unseen -> code).equals(code);
    }
  }

  private void addNumber(String cell, long line, int readings) {
    numbers++;
    if (numbersSeen.size() <= FEW_NUMBERS) {
      numbersSeen.add(cell);
    }
    addCode(cell);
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
    if (all == 0 || (holdsTimes() && otherWords + months + dates == 0)) {
      return ColumnType.NUMBER;
    }
    if (months > 0 && numbers == 0 && months + (hasTotal ? 1 : 0) == words) {
      return ColumnType.DATE;
    }
    if (holdsCodes()) {
      return ColumnType.CATEGORY;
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

  /** Tells whether its numbers are times. A few among many plain numbers are errors. */
  boolean holdsTimes() {
    return hasTypedTimes || (times.count() > 0 && 10 * times.count() >= numbers);
  }

  /** Tells whether its format declared it as strings. */
  boolean hasStrings() {
    return hasStrings;
  }

  TimeCounts times() {
    return times;
  }

  private boolean holdsCodes() {
    return codesCollapse && !markIsShown && !hasFractions;
  }

  /** Returns a note if a column of categories has a sizeable share of numbers, dates or times. */
  Optional<String> mixture() {
    if (holdsCodes()) {
      return Optional.of(
          "has whole numbers too long to be told apart as numbers, and is read as categories");
    }
    if (Math.max(months, times.count()) > Math.max(otherWords, numbers + dates)) {
      String kind = months > times.count() ? "months" : "times";
      return Optional.of("mixes " + kind + " with other text, and is read as categories");
    }
    long most = Math.max(numbers, dates);
    if (type() != ColumnType.CATEGORY || most == 0 || 10 * most < words) {
      return Optional.empty();
    }
    String kind = numbers >= dates ? "numbers" : "dates";
    Optional<String> word = wordsSeen.stream().findFirst().map(Words::brief);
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
