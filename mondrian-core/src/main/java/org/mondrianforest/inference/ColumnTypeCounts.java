package org.mondrianforest.inference;

import java.math.BigInteger;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnHint.DigitLayout;
import org.mondrianforest.naming.ColumnHint.Unit;
import org.mondrianforest.spelling.DateParts;
import org.mondrianforest.spelling.Dates;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.Months;
import org.mondrianforest.spelling.Numbers;
import org.mondrianforest.spelling.Quantity;

/** Counts a column's numbers, dates and words, so that every value informs its type and format. */
public final class ColumnTypeCounts {
  /** If this share of a column is numbers, or dates, its other values are treated as errors. */
  private static final double NEARLY_ALL = 0.9;

  private static final int FEW_NUMBERS = 10;
  private static final int FEW_WORDS = 3;
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{16,99}");
  private static final int ENOUGH_WORDS = 10_000;

  /** After this many words that are no months, times or quantities, no more are looked for. */
  private static final int ENOUGH_OTHERS = 20;

  /** A double holds every whole number that has fewer digits than this. */
  private static final int LONG_CODE = 16;

  private final MissingTokens missing;
  private final Predicate<String> isTotal;
  private final TimeCounts times = new TimeCounts();
  private final DateCounts dates = new DateCounts();
  private final QuantityCounts quantities = new QuantityCounts();
  private final CompactDateCounts compact;
  private final Map<Double, BigInteger> longCodes = new HashMap<>();
  private final Set<String> numbersSeen = new HashSet<>();
  private final Set<String> wordsSeen = new LinkedHashSet<>();
  private final DateCounts months = new DateCounts();
  private long numbers;

  // Months, times and quantities are counted among the words, and give the column its type only if
  // it has no others.
  private long words;
  private long neitherMonthsNorTimes;
  private long otherWords;
  private String firstOther = "";
  private boolean hasTotal;
  private boolean hasTypedTimes;
  private boolean codesCollapse;
  private boolean hasFractions;
  private boolean hasStrings;
  private boolean nominal;

  /** Cells that parse only with a decimal point, minus those that parse only with a comma. */
  private long forPoint;

  private boolean markIsShown;
  private @Nullable Ambiguity ambiguousNumber;

  /**
   * Starts with no values.
   *
   * @param isTotal recognises the label of a row of totals, which any column may have once
   */
  public ColumnTypeCounts(String column, MissingTokens missing, Predicate<String> isTotal) {
    this.missing = missing;
    this.isTotal = isTotal;
    compact = new CompactDateCounts(column);
  }

  /** Counts a number that came as one. Its text may be empty. */
  public void addNumber(double value, String text) {
    numbers++;
    hasFractions |= value != Math.rint(value);
    if (numbersSeen.size() <= FEW_NUMBERS) {
      numbersSeen.add(Double.toString(value));
    }
    addCode(text);
    if (compact.isOpen()) {
      compact.add(text.isEmpty() && Double.isFinite(value) ? NumberColumn.spell(value) : text);
    }
  }

  /** Counts a time of day or a duration that came as one. */
  public void addTime() {
    numbers++;
    hasTypedTimes = true;
  }

  /** Counts a date that came as one. */
  public void addDate() {
    dates.add();
  }

  /** Counts a Java value: a number, a time or a date. */
  public void addValue(Object value) {
    if (JavaValues.isTime(value)) {
      addTime();
    } else if (JavaValues.typeOf(value) == ColumnType.DATE) {
      addDate();
      if (value instanceof TemporalAccessor date && date.isSupported(ChronoField.OFFSET_SECONDS)) {
        dates.addOffset(date.get(ChronoField.OFFSET_SECONDS));
      }
    } else if (!Double.isNaN(JavaValues.number(value))) {
      addNumber(JavaValues.number(value), "");
    }
  }

  /** Counts a value that its format declares to be one of a set of labels. */
  public void addLabel() {
    nominal = true;
  }

  /**
   * Counts a string of a format that has numbers and missing values of its own. Digits alone are
   * then a code, and NA is a word.
   */
  public void addString(String cell, long line) {
    if (!missing.asAmongStrings().inText(cell)) {
      hasStrings = true;
      add(cell, line);
    }
  }

  /** Counts a cell of text, which may spell anything. */
  public void addText(String cell, long line) {
    if (!missing.inNumbers(cell)) {
      add(cell, line);
    }
  }

  private void add(String cell, long line) {
    int readings = Numbers.readings(cell);
    DateParts date =
        readings != 0 || (words > ENOUGH_WORDS && dates.count() == 0) ? null : Dates.parts(cell);
    if (date != null) {
      dates.add(date, cell, line);
      return;
    }
    if (readings != 0) {
      numbers++;
      addCode(cell);
      addDigits(cell, line, readings);
      if (!isDigit(cell.charAt(0)) || !isDigit(cell.charAt(cell.length() - 1))) {
        quantities.addNumber(cell);
      }
    } else if (!addWord(cell, line)) {
      return;
    }
    if (compact.isOpen()) {
      compact.add(cell);
    }
  }

  private static boolean isDigit(char letter) {
    return letter >= '0' && letter <= '9';
  }

  /** Counts a word, and tells whether it is other than the label of the totals. */
  private boolean addWord(String cell, long line) {
    words++;
    if (wordsSeen.size() <= FEW_WORDS) {
      wordsSeen.add(cell);
    }
    if (!hasTotal && otherWords < ENOUGH_OTHERS && isTotal.test(cell)) {
      hasTotal = true;
      return false;
    }
    boolean known = neitherMonthsNorTimes < ENOUGH_OTHERS && addMonthOrTime(cell);
    // Where every word so far is a clock's time, or a month, none is a quantity.
    boolean clock = known && (months.count() > 0 || cell.indexOf(':') > 0);
    Quantity quantity =
        !clock && otherWords < ENOUGH_WORDS && quantities.isOpen() && couldBeMostlyQuantities()
            ? Quantity.of(cell)
            : null;
    if (quantity != null) {
      quantities.add(quantity, cell);
      addDigits(cell, line, Numbers.readings(quantity.digits()));
    } else {
      firstOther = otherWords++ == 0 ? cell : firstOther;
    }
    return true;
  }

  private boolean couldBeMostlyQuantities() {
    return otherWords < ENOUGH_OTHERS || otherWords < numbers + quantities.count();
  }

  private boolean addMonthOrTime(String cell) {
    if (months.count() == 0 && times.add(cell)) {
      return true;
    }
    DateParts month = Months.parts(cell);
    if (month == null) {
      neitherMonthsNorTimes++;
    } else {
      months.add(month, cell, 0);
    }
    return month != null;
  }

  private void addCode(String cell) {
    if (cell.length() >= LONG_CODE
        && !markIsShown
        && longCodes.size() < ENOUGH_WORDS
        && WHOLE.matcher(cell).matches()) {
      BigInteger code = new BigInteger(cell);
      codesCollapse |= !longCodes.computeIfAbsent(code.doubleValue(), unseen -> code).equals(code);
    }
  }

  private void addDigits(String cell, long line, int readings) {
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

  /** Tells whether every value so far was missing. */
  public boolean isEmpty() {
    return numbers + dates.count() + words == 0 && !nominal;
  }

  /** Returns the type that the values suggest, apart from any dates without separators. */
  ColumnType type() {
    long all = numbers + dates.count() + words;
    if (nominal || holdsCodes()) {
      return ColumnType.CATEGORY;
    }
    if (all == 0 || holdsOnlyTimes() || holdsQuantities()) {
      return ColumnType.NUMBER;
    }
    if (numbers == 0
        && months.count() + (hasTotal ? 1 : 0) == words
        && months.count() + dates.count() > 0) {
      return ColumnType.DATE;
    }
    if (hasStrings) {
      return numbers == all && quantities.hasSigns() ? ColumnType.NUMBER : ColumnType.CATEGORY;
    }
    return typeOfMost(all);
  }

  /** A few words among a few numbers ("2, 3, 4, more") are categories. One alone is a typo. */
  private ColumnType typeOfMost(long all) {
    long most = Math.max(numbers, dates.count());
    boolean typos =
        2 * most > all
            && wordsSeen.size() <= FEW_WORDS
            && (all - most == 1 || dates.count() > numbers || numbersSeen.size() > FEW_NUMBERS);
    if (most < NEARLY_ALL * all && !typos) {
      return ColumnType.CATEGORY;
    }
    return numbers >= dates.count() ? ColumnType.NUMBER : ColumnType.DATE;
  }

  private boolean holdsOnlyTimes() {
    return holdsTimes()
        && neitherMonthsNorTimes + months.count() + dates.count() == 0
        && !(hasStrings && numbers > 0);
  }

  /** Tells whether its numbers are times. A few among many plain numbers are errors. */
  boolean holdsTimes() {
    return hasTypedTimes
        || (times.count() > 0
            && 10 * times.count() >= numbers
            && (neitherMonthsNorTimes == 0 || !holdsQuantities()));
  }

  private boolean holdsQuantities() {
    return otherWords + dates.count() == 0 && areMeasured() && unit().isPresent();
  }

  /** A few quantities that recur, such as 12 months and 24 months, do as well as categories. */
  private boolean areMeasured() {
    boolean distinct =
        quantities.isPlain() && 2L * numbersSeen.size() > numbers + quantities.count();
    return quantities.count() > 0 && (numbersSeen.size() > FEW_NUMBERS || distinct);
  }

  /** Returns the unit that all the numbers and quantities can be read in, if there is one. */
  Optional<Unit> unit() {
    return quantities.unit(numbers);
  }

  private boolean holdsCodes() {
    return codesCollapse && !markIsShown && !hasFractions;
  }

  /** Returns the layouts in which every value that is not otherwise a date is one. */
  List<DigitLayout> layouts() {
    return nominal || hasTypedTimes ? List.of() : compact.layouts();
  }

  /** Says why a column of categories that has many numbers, dates or times is not read as those. */
  Optional<Message> mixture() {
    String outcome = ", and is read as categories";
    if (nominal || holdsCodes()) {
      return nominal
          ? Optional.empty()
          : Optional.of(
              Message.of("has whole numbers too long to be told apart as numbers%s", outcome));
    }
    long measured = numbers + quantities.count();
    if (areMeasured() && measured > otherWords + dates.count() && 2 * times.count() <= words) {
      return unit().isPresent()
          ? Optional.of(mixes("numbers such as '" + quantities.example() + "'", firstOther))
          : quantities
              .units()
              .map(
                  units ->
                      Message.of(
                          "has numbers that are not all in units of one kind (%s)%s",
                          units, outcome));
    }
    if (Math.max(months.count(), times.count())
        > Math.max(neitherMonthsNorTimes, numbers + dates.count())) {
      return Optional.of(
          Message.of(
              "mixes %s with other text%s",
              months.count() > times.count() ? "months" : "times", outcome));
    }
    long most = Math.max(hasStrings && !quantities.hasSigns() ? 0 : numbers, dates.count());
    return most == 0 || 10 * most < words || words == 0
        ? Optional.empty()
        : Optional.of(
            mixes(numbers >= dates.count() ? "numbers" : "dates", wordsSeen.iterator().next()));
  }

  private Message mixes(String kind, String word) {
    Message mixes =
        Message.of(
            "mixes %s with other text, such as '%s', and is read as categories",
            kind, Words.brief(word));
    boolean fewWords = (hasStrings || areMeasured()) && !word.isEmpty();
    return fewWords
        ? Message.of("%s; %s names words for a missing value", mixes, Setting.MISSING)
        : mixes;
  }

  /** Returns the decimal mark, if some cell shows it. */
  Optional<Character> decimal() {
    return markIsShown ? Optional.of(forPoint >= 0 ? '.' : ',') : Optional.empty();
  }

  Optional<Ambiguity> ambiguousNumber() {
    return Optional.ofNullable(ambiguousNumber);
  }

  /** Tells whether its format declared it as strings. */
  boolean hasStrings() {
    return hasStrings;
  }

  long numbers() {
    return numbers;
  }

  TimeCounts times() {
    return times;
  }

  DateCounts dates() {
    return dates;
  }

  DateCounts months() {
    return months;
  }

  CompactDateCounts compactDates() {
    return compact;
  }

  QuantityCounts quantities() {
    return quantities;
  }
}
