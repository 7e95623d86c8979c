package org.mondrianforest.data;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mondrianforest.DataException;
import org.mondrianforest.Internal;
import org.mondrianforest.naming.RowOrigin;

/** A column of numbers or dates. A missing value is NaN. */
public final class NumberColumn implements Column {
  private final String name;
  private final ColumnType type;
  private final double[] values;
  private final ImmutableMap<Double, String> spellings;

  private NumberColumn(
      String name, ColumnType type, double[] values, Map<Double, String> spellings) {
    this.name = name;
    this.type = type;
    this.values = values;
    this.spellings = ImmutableMap.copyOf(spellings);
  }

  /**
   * Returns a column of these numbers.
   *
   * @throws DataException if one is infinite
   */
  public static NumberColumn of(String name, double... values) {
    return adopt(name, ColumnType.NUMBER, values.clone(), Map.of());
  }

  /** Returns a column of instants, given as seconds since 1970-01-01T00:00Z. */
  public static NumberColumn ofDates(String name, double... seconds) {
    return adopt(name, ColumnType.DATE, seconds.clone(), Map.of());
  }

  /**
   * Takes over an array, which the caller must not touch again.
   *
   * @param spellings how values were written, in case they turn out to be labels
   */
  @Internal
  public static NumberColumn adopt(
      String name, ColumnType type, double[] values, Map<Double, String> spellings) {
    checkArgument(type != ColumnType.CATEGORY, "categories are not numbers");
    for (int row = 0; row < values.length; row++) {
      if (Double.isInfinite(values[row])) {
        throw RowOrigin.MEMORY.error(row, name, "the value is infinite");
      }
      values[row] += 0.0; // Turns -0.0 into 0.0, so that equal values have equal bits.
    }
    return new NumberColumn(name, type, values, spellings);
  }

  /** Returns the shortest usual spelling of a number that reads back exactly: 4, not 4.0. */
  @Internal
  public static String spell(double value) {
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-7 && size < 1e21)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** Returns a row's value, or NaN. */
  public double get(int row) {
    return values[row];
  }

  /** Returns a copy of the values. */
  public double[] toArray() {
    return values.clone();
  }

  /** Returns four significant digits of a number, or a dash if it is not finite. */
  @Internal
  public static String brief(double value) {
    return Double.isFinite(value)
        ? spell(BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue())
        : "-";
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public ColumnType type() {
    return type;
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public boolean isMissing(int row) {
    return Double.isNaN(values[row]);
  }

  @Override
  public String text(int row) {
    if (isMissing(row)) {
      return "";
    }
    String written = spellings.get(values[row]);
    if (written != null) {
      return written;
    }
    return type == ColumnType.DATE
        ? Instant.ofEpochMilli(Math.round(values[row] * 1000)).toString()
        : spell(values[row]);
  }

  @Override
  public NumberColumn select(int[] rows) {
    double[] chosen = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      chosen[i] = values[rows[i]];
    }
    return new NumberColumn(name, type, chosen, spellings);
  }

  @Override
  public CategoryColumn asCategories() {
    return CategoryColumn.of(name, size(), this::text);
  }

  @Override
  public NumberColumn renamed(String newName) {
    return new NumberColumn(newName, type, values, spellings);
  }

  /** Returns columns of one type end to end, with the name of the first. */
  static NumberColumn concat(List<NumberColumn> parts) {
    Map<Double, String> spellings = new HashMap<>();
    Lists.reverse(parts).forEach(part -> spellings.putAll(part.spellings));
    double[][] values = parts.stream().map(part -> part.values).toArray(double[][]::new);
    return new NumberColumn(
        parts.get(0).name, parts.get(0).type, Doubles.concat(values), spellings);
  }
}
