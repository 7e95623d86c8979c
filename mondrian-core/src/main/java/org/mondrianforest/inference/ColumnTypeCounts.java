package org.mondrianforest.inference;

import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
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

  private static final int FEW_WORDS = 3;

  private static final int ENOUGH_WORDS = 10_000;

  /** After this many words that are no months, times or quantities, no more are looked for. */
  private static final int ENOUGH_OTHERS = 20;

  /** Labels recur, so what the first of them spell is worked out only once. */
  private static final int WORDS_REMEMBERED = 1000;

  /** What a word spells. It may be both a time and a quantity, as 3 days is. */
  private record Word(boolean time, boolean month, @Nullable Quantity quantity) {}

  private final MissingTokens missing;
  private final Map<String, Word> known = new HashMap<>();
  private final Predicate<String> isTotal;
  private final TimeCounts times = new TimeCounts();
  private final DateCounts dates = new DateCounts();
  private final QuantityCounts quantities = new QuantityCounts();
  private final CompactDateCounts compact;
  private final DigitCounts digits = new DigitCounts();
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

  private boolean hasStrings;
  private boolean nominal;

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
    digits.add(value, text);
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
    Word word = words == 0 ? null : known.get(cell);
    if (word == null || compact.isOpen()) {
      addUnknown(cell, line);
      return;
    }
    words++;
    if (word.time()) {
      times.addAgain();
    } else if (word.month()) {
      months.add();
    } else {
      neitherMonthsNorTimes++;
    }
    if (word.quantity() == null) {
      otherWords++;
    } else {
      quantities.addAgain(word.quantity());
    }
  }

  private void addUnknown(String cell, long line) {
    int readings = Numbers.readings(cell);
    DateParts date =
        readings != 0 || (words > ENOUGH_WORDS && dates.count() == 0) ? null : Dates.parts(cell);
    if (date != null) {
      dates.add(date, cell, line);
      return;
    }
    if (readings != 0) {
      numbers++;
      digits.add(cell, line, readings);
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
    boolean mayBeTimes = neitherMonthsNorTimes < ENOUGH_OTHERS;
    boolean time = mayBeTimes && months.count() == 0 && times.add(cell);
    DateParts month = mayBeTimes && !time ? Months.parts(cell) : null;
    if (month != null) {
      months.add(month, cell, line);
    } else if (!time) {
      neitherMonthsNorTimes++;
    }
    Quantity quantity =
        month == null && cell.indexOf(':') < 0 && couldBeMostlyQuantities()
            ? Quantity.of(cell)
            : null;
    if (known.size() < WORDS_REMEMBERED) {
      known.put(cell, new Word(time, month != null, quantity));
    }
    addQuantity(quantity, cell, line);
    return true;
  }

  private void addQuantity(@Nullable Quantity quantity, String cell, long line) {
    if (quantity != null) {
      quantities.add(quantity, cell);
      digits.add(cell, line, Numbers.readings(quantity.digits()));
    } else {
      firstOther = otherWords++ == 0 ? cell : firstOther;
    }
  }

  private boolean couldBeMostlyQuantities() {
    return quantities.isOpen()
        && (otherWords < ENOUGH_OTHERS
            || otherWords < Math.min(ENOUGH_WORDS, numbers + quantities.count()));
  }

  /** Tells whether every value so far was missing. */
  public boolean isEmpty() {
    return numbers + dates.count() + words == 0 && !nominal;
  }

  /** Returns the type that the values suggest, apart from any dates without separators. */
  ColumnType type() {
    long all = numbers + dates.count() + words;
    if (nominal || digits.areCodes()) {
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
            && (all - most == 1 || dates.count() > numbers || digits.areMany());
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
            && (neitherMonthsNorTimes + numbers == 0 || !holdsQuantities()));
  }

  boolean mixesTimesAndNumbers() {
    return !hasTypedTimes && times.count() > 0 && numbers > 0;
  }

  private boolean holdsQuantities() {
    return otherWords + dates.count() == 0 && areMeasured() && unit().isPresent();
  }

  /** A few quantities that recur, such as 12 months and 24 months, do as well as categories. */
  private boolean areMeasured() {
    boolean distinct =
        quantities.isPlain(numbers + quantities.count())
            && digits.hardlyRepeat(numbers + quantities.count());
    return quantities.count() > 0 && (digits.areMany() || distinct);
  }

  /** Returns the unit that all the numbers and quantities can be read in, if there is one. */
  Optional<Unit> unit() {
    return quantities.unit(numbers);
  }

  /** Returns the layouts in which every value that is not otherwise a date is one. */
  List<DigitLayout> layouts() {
    return nominal || hasTypedTimes ? List.of() : compact.layouts();
  }

  /** Says why a column of categories that has many numbers, dates or times is not read as those. */
  Optional<Message> mixture() {
    String outcome = ", and is read as categories";
    if (nominal || digits.areCodes()) {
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

  DigitCounts digits() {
    return digits;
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
