package org.mondrianforest.cli.python;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.Internal;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.message.Setting;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.ValueFormat;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns arrays into columns, whose values mean what those of records do, and back. */
@Internal
public final class Columns {
  private static final Logger log = LoggerFactory.getLogger(Columns.class);
  private static final Pattern DIGITS = Pattern.compile("-?\\d+");

  /** A longer whole number would lose digits as a double, and is a code. */
  private static final Pattern DECIMAL =
      Pattern.compile("-?((0|[1-9]\\d{0,14})(\\.\\d*)?|\\.\\d+)([eE][-+]\\d{1,2})?");

  private Columns() {}

  private static Column of(String name, boolean[] missing, IntFunction<@Nullable Object> values) {
    return JavaValues.column(
        name,
        new AbstractList<@Nullable Object>() {
          @Override
          public @Nullable Object get(int row) {
            return missing[row] ? null : values.apply(row);
          }

          @Override
          public int size() {
            return missing.length;
          }
        });
  }

  /** Returns a column of floats, each of which stands for its shortest decimal. */
  public static NumberColumn ofFloats(String name, float[] values) {
    return NumberColumn.of(
        name,
        IntStream.range(0, values.length)
            .mapToDouble(row -> JavaValues.number(values[row]))
            .toArray());
  }

  /** Returns a column of whole numbers, which may turn out to spell dates. */
  public static Column ofIntegers(String name, long[] values, boolean[] missing) {
    return of(name, missing, row -> values[row]);
  }

  /** Returns a column of durations. */
  public static Column ofDurations(String name, long[] seconds, int[] nanos, boolean[] missing) {
    return of(name, missing, row -> Duration.ofSeconds(seconds[row], nanos[row]));
  }

  /** Returns a column of dates that have no zone. */
  public static Column ofDates(String name, long[] seconds, int[] nanos, boolean[] missing) {
    return of(
        name,
        missing,
        row -> LocalDateTime.ofEpochSecond(seconds[row], nanos[row], ZoneOffset.UTC));
  }

  /** Returns a column of instants, each with the seconds by which its clock is ahead of UTC. */
  public static Column ofDates(
      String name, long[] seconds, int[] nanos, int[] offsets, boolean[] missing) {
    return of(
        name,
        missing,
        row ->
            Instant.ofEpochSecond(seconds[row], nanos[row])
                .atOffset(ZoneOffset.ofTotalSeconds(offsets[row])));
  }

  /** Returns a column of some distinct values, given each row's index among them or -1. */
  public static Column ofValues(String name, Object[] distinct, int[] codes) {
    boolean[] missing = new boolean[codes.length];
    for (int row = 0; row < codes.length; row++) {
      missing[row] = codes[row] < 0;
    }
    // Numbers or dates among strings are what a spreadsheet leaves, and are read by their text.
    boolean mixed = Arrays.stream(distinct).map(JavaValues::typeOf).distinct().count() > 1;
    Object[] values = mixed ? Arrays.stream(distinct).map(JavaValues::text).toArray() : distinct;
    return of(name, missing, row -> values[codes[row]]);
  }

  /**
   * Does the same for a training column of unknown type. pandas keeps a whole column of numbers as
   * strings if one of them is a word such as "?", and those are read as numbers. Strings that are
   * all whole numbers, or that start with 0, are codes.
   */
  public static Column ofUnknownType(String name, Object[] distinct, int[] codes) {
    MissingTokens missing = MissingTokens.of(Optional.empty(), ParseHints.NONE);
    String[] texts = Arrays.stream(distinct).map(JavaValues::text).toArray(String[]::new);
    boolean spellNumbers =
        Arrays.stream(distinct).anyMatch(String.class::isInstance)
            && Arrays.stream(texts)
                .allMatch(text -> missing.inNumbers(text) || DECIMAL.matcher(text).matches())
            && !Arrays.stream(texts).allMatch(missing::inNumbers)
            && !Arrays.stream(distinct)
                .allMatch(value -> value instanceof String text && DIGITS.matcher(text).matches());
    if (!spellNumbers) {
      return ofValues(name, distinct, codes);
    }
    log.info(
        "column '{}' has strings that spell numbers, and is read as numbers (see {})",
        name,
        Setting.CATEGORICAL);
    double[] numbers =
        Arrays.stream(texts)
            .mapToDouble(text -> missing.inNumbers(text) ? Double.NaN : Double.parseDouble(text))
            .toArray();
    return NumberColumn.of(
        name,
        Arrays.stream(codes).mapToDouble(code -> code < 0 ? Double.NaN : numbers[code]).toArray());
  }

  /** Does the same for values that have been declared to be categories. */
  public static CategoryColumn ofCategories(String name, Object[] distinct, int[] codes) {
    ValueFormat format =
        ValueFormat.of(new Schema.Field(name, ColumnType.CATEGORY), ParseHints.NONE);
    String[] levels = Arrays.stream(distinct).map(format::level).toArray(String[]::new);
    return CategoryColumn.of(name, codes.length, row -> codes[row] < 0 ? "" : levels[codes[row]]);
  }

  /** Returns each row's index among the levels. */
  public static int[] codes(CategoryColumn column) {
    return IntStream.range(0, column.size()).map(column::code).toArray();
  }
}
