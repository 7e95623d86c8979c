package org.mondrianforest.spelling;

import com.google.common.collect.ImmutableList;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ColumnHint.Century;
import org.mondrianforest.naming.ColumnHint.DateOrder;
import org.mondrianforest.naming.ColumnHint.DecimalMark;
import org.mondrianforest.naming.ColumnHint.DigitLayout;
import org.mondrianforest.naming.ColumnHint.LocalTimes;
import org.mondrianforest.naming.ColumnHint.TimeReading;
import org.mondrianforest.naming.ColumnHint.Unit;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.naming.ReadingRule;

/**
 * How one column's values become numbers, dates or levels. Every source goes through it: a file's
 * cells, a query's results, records, maps and Spark's rows. Immutable.
 */
// Frozen: saved models depend on these results.
public final class ValueFormat {
  private final ColumnType type;
  private final ImmutableList<ColumnHint> hints;
  private final Set<ReadingRule> rules;
  private final char decimal;
  private final Optional<DateOrder> order;
  private final Optional<TimeReading> times;
  private final Optional<DigitLayout> layout;
  private final Unit unit;
  private final int firstYear;
  private final boolean local;

  /** Takes a column's type and hints, and the rules that apply. */
  public ValueFormat(ColumnType type, List<ColumnHint> hints, Set<ReadingRule> rules) {
    this.type = type;
    this.hints = ImmutableList.copyOf(hints);
    this.rules = rules;
    decimal = ParseHints.among(hints, DecimalMark.class).map(DecimalMark::mark).orElse('.');
    order = ParseHints.among(hints, DateOrder.class);
    times = ParseHints.among(hints, TimeReading.class);
    layout = ParseHints.among(hints, DigitLayout.class);
    unit = ParseHints.among(hints, Unit.class).orElse(Unit.NONE);
    firstYear =
        ParseHints.among(hints, Century.class).map(Century::firstYear).orElse(DateParts.FIRST_YEAR);
    local = hints.contains(new LocalTimes());
  }

  /** Returns the format of one of a model's columns. */
  public static ValueFormat of(Schema.Field field, ParseHints hints) {
    return new ValueFormat(field.type(), hints.of(field.name()), hints.rules());
  }

  public ColumnType type() {
    return type;
  }

  public List<ColumnHint> hints() {
    return hints;
  }

  public char decimal() {
    return decimal;
  }

  public boolean holdsTimes() {
    return times.isPresent();
  }

  /** Tells whether a text is a missing value in a column of numbers or dates. */
  public boolean isMissing(String text, MissingTokens tokens) {
    return tokens.inNumbers(text) || (layout.isPresent() && CompactDates.isPlaceholder(text));
  }

  /**
   * Returns the number or the date that a cell spells in the column's own way, or else NaN.
   *
   * @param bare a parser of bare numbers
   */
  public double parse(String text, ToDoubleFunction<String> bare) {
    if (type != ColumnType.DATE) {
      return parseNumber(text, decimal, bare);
    }
    DateParts date = dateParts(text);
    return date == null ? Double.NaN : date.seconds(isDayFirst(), firstYear, local);
  }

  private boolean isDayFirst() {
    return order.orElse(DateOrder.DAY_FIRST) == DateOrder.DAY_FIRST;
  }

  private double parseNumber(String text, char mark, ToDoubleFunction<String> bare) {
    double number = Numbers.parse(text, mark, bare);
    if (!Double.isNaN(number)) {
      return (unit.currency().isEmpty() && unit.name().isEmpty()) || fitsUnit(text)
          ? number
          : Double.NaN;
    }
    if (times.isPresent()) {
      return Times.parse(text, times.get());
    }
    Quantity quantity = rules.contains(ReadingRule.QUANTITIES) ? Quantity.of(text) : null;
    return quantity == null ? Double.NaN : quantity.in(unit, mark);
  }

  private boolean fitsUnit(String number) {
    return number.endsWith("%")
        ? unit.name().isEmpty()
        : Quantity.fits(Units.currency(Numbers.currency(number)), unit);
  }

  private @Nullable DateParts dateParts(String text) {
    DateParts date = layout.isPresent() ? CompactDates.parts(text, layout.get()) : null;
    date = date != null ? date : Dates.parts(text);
    date = date != null ? date : Months.parts(text);
    // Ten digits might be seconds since 1970.
    return date != null || text.length() == 10
        ? date
        : CompactDates.parts(text, DigitLayout.YYYYMMDD);
  }

  /**
   * Returns the number or the date of a value that stands alone, or NaN if it is neither. A text
   * that reads only one way needs no hint.
   */
  public double convert(Object value) {
    if (value instanceof CharSequence) {
      return convertText(value.toString().strip());
    }
    ColumnType own = JavaValues.typeOf(value);
    if (own == ColumnType.DATE && local) {
      return type == own ? JavaValues.number(JavaValues.withoutZone(value)) : Double.NaN;
    }
    if (own == type) {
      return JavaValues.number(value);
    }
    // An int may be 20210131, but not a count of seconds.
    return value instanceof Number && type == ColumnType.DATE
        ? convertText(JavaValues.text(value))
        : Double.NaN;
  }

  private double convertText(String text) {
    if (type != ColumnType.DATE) {
      double number = parseNumber(text, decimal, Double::parseDouble);
      return Double.isNaN(number)
          ? parseNumber(text, decimal == ',' ? '.' : ',', Double::parseDouble)
          : number;
    }
    DateParts date = dateParts(text);
    if (date == null || (order.isEmpty() && date.isAmbiguous())) {
      return Double.NaN;
    }
    return date.seconds(date.exists(isDayFirst()) == isDayFirst(), firstYear, local);
  }

  /**
   * Returns the value of one of an array's numbers. A date is its seconds, unless the column's
   * dates were written as such numbers.
   */
  public double ofBareNumber(double value) {
    if (layout.isEmpty() || !Double.isFinite(value)) {
      return value;
    }
    // Nine or ten digits are also the seconds of our own time.
    boolean seconds = value >= 1e8 && value < 1e11 && layout.get() != DigitLayout.YYYYMMDDHH;
    double date = seconds ? Double.NaN : convert(value);
    return Double.isNaN(date) && !CompactDates.isPlaceholder(NumberColumn.spell(value))
        ? value
        : date;
  }

  /** Tells whether dates are read as their clocks showed them, whatever their offsets. */
  public boolean readsLocalTimes() {
    return local;
  }

  /** Tells whether a text or a Java value is a date that says it is in UTC. */
  public boolean isInUtc(Object value) {
    if (value instanceof CharSequence) {
      DateParts date = dateParts(value.toString().strip());
      return date != null && date.clock().offset().equals(OptionalInt.of(0));
    }
    return value instanceof Instant
        || (value instanceof TemporalAccessor time
            && time.isSupported(ChronoField.OFFSET_SECONDS)
            && time.get(ChronoField.OFFSET_SECONDS) == 0);
  }

  /** Returns the warning for a column of local times whose new values are all in UTC. */
  public static Message allInUtc(String column) {
    return Message.of(
        "column '%s' is all in UTC, but had local times in training; unless these are local too,"
            + " give each its own offset",
        column);
  }

  /** Returns the level that a Java value names, which is empty if the value is missing. */
  public String level(Object value) {
    boolean date = JavaValues.typeOf(value) == ColumnType.DATE;
    if (!date && !JavaValues.isTime(value)) {
      return JavaValues.text(value);
    }
    double seconds = JavaValues.number(value);
    if (!rules.contains(ReadingRule.JAVA_VALUES)) {
      return (date ? NumberColumn.ofDates("", seconds) : NumberColumn.of("", seconds)).text(0);
    }
    return date ? Dates.spell(seconds) : Times.spell(seconds);
  }

  /** Says why a text has no value here, where the reason is more than that it is a word. */
  public Optional<Message> fault(String text) {
    String found = "'" + Words.brief(text) + "'";
    if (type == ColumnType.DATE) {
      DateParts date = Dates.parts(text);
      if (date != null && date.isAmbiguous()) {
        return Optional.of(
            Message.of("%s could have the day or the month first; write it as 2024-03-01", found));
      }
      return Optional.ofNullable(date)
          .filter(parts -> !parts.exists(isDayFirst()))
          .map(
              parts ->
                  Message.of(
                      "%s does not have the column's order of day and month (see %s)",
                      found, Setting.DATE_ORDER));
    }
    if (!Double.isNaN(parseNumber(text, decimal == ',' ? '.' : ',', Double::parseDouble))) {
      return Optional.of(
          Message.of(
              "%s does not have the column's decimal mark, '%s' (see %s)",
              found, decimal, Setting.DECIMAL));
    }
    String own = (unit.currency() + " " + unit.name()).strip();
    return own.isEmpty() || Quantity.of(text) == null
        ? Optional.empty()
        : Optional.of(
            Message.of(
                "%s is not in the column's unit, %s, or in one that converts to it", found, own));
  }
}
