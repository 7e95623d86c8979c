package org.mondrianforest.conformal;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.baseline.Exposure;
import org.mondrianforest.baseline.Trend;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Calendar;
import org.mondrianforest.dataset.RowValues;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.Coordinate;
import org.mondrianforest.state.ColumnRange;
import org.mondrianforest.state.ModelState;

/**
 * Finds the inputs that training did not prepare a model for: those far outside its range, and
 * those missing where none was.
 */
public final class UnusualValues {

  /**
   * The held-out errors of a model trained by time already reach about this share of the range
   * ahead.
   */
  private static final double VALIDATED_SHARE = 0.1;

  private final Schema schema;
  private final Map<String, ColumnRange> ranges;

  /** The index of the column that the model was trained by, or -1. */
  private final int timeColumn;

  /** The index of the exposure, or -1. Answers are in proportion to it, however far out it is. */
  private final int exposureColumn;

  private final @Nullable Trend trend;

  /** The dates whose time of year the model reads off the calendar. */
  private final Set<Integer> seasonal;

  /** Works out the ranges of a model's columns, where it knows them. */
  public UnusualValues(ModelState state) {
    schema = state.recipe().schema();
    ranges = state.contents().ranges();
    seasonal =
        state.recipe().firstForest().axes().stream()
            .filter(axis -> axis.coordinate() instanceof Coordinate.CalendarYear)
            .map(Axis::column)
            .collect(Collectors.toSet());
    Baseline baseline = state.baseline();
    exposureColumn = baseline.exposure().map(Exposure::column).orElse(-1);
    trend = baseline.trend().orElse(null);
    timeColumn =
        state.roles().grouping() instanceof Grouping.ByTime by
            ? Lists.transform(schema.fields(), Schema.Field::name).indexOf(by.name())
            : -1;
  }

  /** Returns the range of a column, if that is known. */
  public Optional<ColumnRange> range(String name) {
    return Optional.ofNullable(ranges.get(name));
  }

  /** Tells whether an input holds a date, or the time that the model was trained by. */
  public boolean isTime(int column) {
    return column == timeColumn || schema.fields().get(column).type() == ColumnType.DATE;
  }

  /** Tells whether a row's number lies far outside the range of its input, and of its trend. */
  public boolean isFar(RowValues row, int column, ColumnRange range) {
    double value = row.number(column);
    if (column == timeColumn && trend != null && value >= range.least()) {
      return value > trend.curveOf(row).end();
    }
    return range.isFar(value, isTime(column)) && column != exposureColumn;
  }

  /** Tells whether the model carries a trend forward. */
  public boolean hasTrend() {
    return trend != null;
  }

  /**
   * Returns the rows in which an input is far outside its range. The table has the model's schema.
   */
  public BitSet far(Table features, int column) {
    BitSet rows = new BitSet(0);
    ColumnRange range = ranges.get(schema.fields().get(column).name());
    if (range != null && features.columns().get(column) instanceof NumberColumn numbers) {
      boolean time = isTime(column);
      for (int row = 0; row < numbers.size(); row++) {
        boolean possible = column == timeColumn || range.isFar(numbers.get(row), time);
        if (possible && isFar(RowValues.of(features, row), column, range)) {
          rows.set(row);
        }
      }
    }
    return rows;
  }

  /** Returns the rows that lack an input which no training row lacked. */
  public BitSet missing(Table features, int column) {
    BitSet rows = new BitSet(0);
    ColumnRange range = ranges.get(schema.fields().get(column).name());
    Column values = features.columns().get(column);
    for (int row = 0; range != null && !range.missing() && row < values.size(); row++) {
      if (values.isMissing(row)) {
        rows.set(row);
      }
    }
    return rows;
  }

  /** Returns the rows that have either fault in any input, given the method that finds it. */
  static int[] rowsWith(Table features, BiFunction<Table, Integer, BitSet> fault) {
    BitSet rows = new BitSet();
    for (int column = 0; column < features.columns().size(); column++) {
      rows.or(fault.apply(features, column));
    }
    return rows.stream().toArray();
  }

  /**
   * Returns some rows with each far value moved into its range, by this multiple of how far it was
   * outside.
   */
  Table reflected(Table features, double depth) {
    List<Column> columns = new ArrayList<>(features.columns());
    for (int j = 0; j < columns.size(); j++) {
      BitSet rows = far(features, j);
      if (!rows.isEmpty()) {
        Column column = columns.get(j);
        double[] values = ((NumberColumn) column).toArray();
        for (int row : rows.stream().toArray()) {
          values[row] = reflect(values[row], j, depth);
        }
        columns.set(j, NumberColumn.adopt(column.name(), column.type(), values, Map.of()));
      }
    }
    return features.withColumns(columns);
  }

  private double reflect(double value, int column, double depth) {
    Schema.Field field = schema.fields().get(column);
    ColumnRange range = range(field.name()).orElseThrow();
    double span = range.greatest() - range.least();
    double edge = Doubles.constrainToRange(value, range.least(), range.greatest());
    double excess = Math.abs(value - edge);
    double inside = excess - (column == timeColumn ? VALIDATED_SHARE * span : 0);
    if (!(inside > 0)) {
      return value;
    }
    double step = excess + depth * inside;
    if (field.type() == ColumnType.DATE && span > 8 * Calendar.WEEK) {
      // The day of the week is known, and stays. So does the season, where the model reads it.
      double unit = (seasonal.contains(column) ? 52 : 1) * Calendar.WEEK;
      step = Math.ceil(step / unit) * unit;
    }
    return Doubles.constrainToRange(
        value - Math.copySign(step, value - edge), range.least(), range.greatest());
  }

  /**
   * Returns each row once for each typical row, from which it takes the inputs that it should not
   * lack.
   */
  Table completed(Table features, Table typical) {
    int each = typical.rows();
    Table both = Table.concat(List.of(features, typical));
    List<Column> columns = new ArrayList<>();
    for (Column column : both.columns()) {
      BitSet lacking = missing(features, columns.size());
      int[] sources = new int[features.rows() * each];
      Arrays.setAll(sources, i -> lacking.get(i / each) ? features.rows() + i % each : i / each);
      columns.add(column.select(sources));
    }
    return Table.of(columns);
  }
}
