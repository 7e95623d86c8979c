package org.mondrianforest.data;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.Internal;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.RowOrigin;

/** A column of numbers or dates. A missing value is NaN. */
public final class NumberColumn implements Column {
  private final String name;
  private final ColumnType type;
  private final int size;

  /** The value of each row; or, in a sparse column, of each of {@link #rows}. */
  private final double[] values;

  /** In a sparse column, the rows that may be other than 0, in order. */
  private final int @Nullable [] rows;

  private final ImmutableMap<Double, String> spellings;

  /**
   * What the rows were made from, which is kept if a model may read them otherwise.
   *
   * @param values the texts or the Java values, or none
   * @param hints how they were read
   */
  @Internal
  public record Sources(List<? extends @Nullable Object> values, List<ColumnHint> hints) {
    public static final Sources NONE = new Sources(List.of(), List.of());
  }

  private final Sources sources;

  private NumberColumn(
      String name, ColumnType type, double[] values, Map<Double, String> spellings) {
    this(name, type, values.length, values, null, spellings);
  }

  private NumberColumn(
      String name,
      ColumnType type,
      int size,
      double[] values,
      int @Nullable [] rows,
      Map<Double, String> spellings) {
    this.name = name;
    this.type = type;
    this.size = size;
    this.values = values;
    this.rows = rows;
    this.spellings = ImmutableMap.copyOf(spellings);
    sources = Sources.NONE;
  }

  private NumberColumn(NumberColumn column, Sources sources) {
    name = column.name;
    type = column.type;
    size = column.size;
    values = column.values;
    rows = column.rows;
    spellings = column.spellings;
    this.sources = sources;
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

  /**
   * Returns a column of so many rows, which has this one's values in some of them and is 0 in the
   * rest. It takes over the array of those rows, which must be in order.
   */
  @Internal
  public NumberColumn spreadOver(int count, int[] places) {
    checkArgument(places.length == size, "each value needs a row");
    NumberColumn sparse = new NumberColumn(name, type, count, toArray(), places, spellings);
    return 4L * places.length < count ? sparse : sparse.dense();
  }

  /** Returns the same values with one stored for each row, which are the quickest to read. */
  @Internal
  public NumberColumn dense() {
    return rows == null ? this : new NumberColumn(name, type, toArray(), spellings);
  }

  /** Returns this column with what each row was made from. */
  @Internal
  public NumberColumn madeFrom(Sources given) {
    checkArgument(
        given.values().isEmpty() || given.values().size() == size, "each row needs a source");
    return new NumberColumn(this, given);
  }

  /** Returns what each row was made from, if that was kept. */
  @Internal
  public Sources sources() {
    return sources;
  }

  /** Returns how many values are stored. Every other row is 0. */
  @Internal
  public int storedCount() {
    return values.length;
  }

  /** Returns the row of a stored value. They are in order. */
  @Internal
  public int storedRow(int index) {
    return rows == null ? index : rows[index];
  }

  /** Returns a stored value. */
  @Internal
  public double stored(int index) {
    return values[index];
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
    if (rows == null) {
      return values[row];
    }
    int index = Arrays.binarySearch(rows, checkElementIndex(row, size));
    return index < 0 ? 0 : values[index];
  }

  /** Returns a copy of the values. */
  public double[] toArray() {
    if (rows == null) {
      return values.clone();
    }
    double[] all = new double[size];
    for (int i = 0; i < rows.length; i++) {
      all[rows[i]] = values[i];
    }
    return all;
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
    return size;
  }

  @Override
  public boolean isMissing(int row) {
    return Double.isNaN(get(row));
  }

  @Override
  public int missingCount() {
    int count = 0;
    for (double value : values) {
      count += Double.isNaN(value) ? 1 : 0;
    }
    return count;
  }

  @Override
  public String text(int row) {
    if (isMissing(row)) {
      return "";
    }
    String written = spellings.get(get(row));
    if (written != null) {
      return written;
    }
    return type == ColumnType.DATE
        ? Instant.ofEpochMilli(Math.round(get(row) * 1000)).toString()
        : spell(get(row));
  }

  @Override
  public NumberColumn select(int[] rows) {
    double[] chosen = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      chosen[i] = get(rows[i]);
    }
    NumberColumn selected = new NumberColumn(name, type, chosen, spellings);
    return sources.values().isEmpty()
        ? selected
        : selected.madeFrom(
            new Sources(
                Arrays.stream(rows).<@Nullable Object>mapToObj(sources.values()::get).toList(),
                sources.hints()));
  }

  /** Selects some rows. A sparse column stays one, and asks for where they go. */
  NumberColumn select(int[] chosen, Supplier<RowSelection> selection) {
    if (rows == null) {
      return select(chosen);
    }
    long[] places = selection.get().placesOf(rows);
    double[] kept = new double[places.length];
    int[] keptRows = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      kept[i] = values[(int) places[i]];
      keptRows[i] = (int) (places[i] >> Integer.SIZE);
    }
    return new NumberColumn(name, type, chosen.length, kept, keptRows, spellings);
  }

  @Override
  public CategoryColumn asCategories() {
    return CategoryColumn.of(name, size(), this::text);
  }

  @Override
  public NumberColumn renamed(String newName) {
    return new NumberColumn(newName, type, size, values, rows, spellings).madeFrom(sources);
  }

  /** Returns columns of one type end to end, with the name of the first. */
  static NumberColumn concat(List<NumberColumn> parts) {
    Map<Double, String> spellings = new HashMap<>();
    Lists.reverse(parts).forEach(part -> spellings.putAll(part.spellings));
    double[][] values = parts.stream().map(part -> part.values).toArray(double[][]::new);
    NumberColumn stored =
        new NumberColumn(parts.get(0).name, parts.get(0).type, Doubles.concat(values), spellings);
    if (parts.stream().allMatch(part -> part.rows == null)) {
      List<@Nullable Object> sources = new ArrayList<>();
      parts.forEach(part -> sources.addAll(part.sources.values()));
      return sources.size() == stored.size
          ? stored.madeFrom(new Sources(sources, parts.get(0).sources.hints()))
          : stored;
    }
    int[] places = new int[stored.size];
    int count = 0;
    int at = 0;
    for (NumberColumn part : parts) {
      for (int i = 0; i < part.values.length; i++) {
        places[at++] = count + part.storedRow(i);
      }
      count += part.size;
    }
    return stored.spreadOver(count, places);
  }
}
