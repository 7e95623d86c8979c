package org.mondrianforest.space;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.dataset.Calendar;
import org.mondrianforest.dataset.EdgeSearch;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.SingleRow;

/** A rule that reads a number from 0 to 1 off one value of a column. */
// Frozen: saved models depend on these results.
public sealed interface Coordinate {
  /** Returns the coordinate of a row. */
  double of(Column column, int row);

  /**
   * Returns the coordinate of a single row, which is in a fold, or is new if that is {@link
   * Folds#COUNT}.
   */
  double of(SingleRow row, int column, int fold);

  /** Returns the coordinates of a range of rows. */
  default double[] of(Column column, int from, int to) {
    double[] coordinates = new double[to - from];
    if (column instanceof CategoryColumn categories && categories.levels().size() < to - from) {
      // By code plus one, so that missing values come first. No coordinate is negative.
      double[] known = new double[categories.levels().size() + 1];
      Arrays.fill(known, -1);
      for (int row = from; row < to; row++) {
        int level = categories.code(row) + 1;
        known[level] = known[level] < 0 ? of(column, row) : known[level];
        coordinates[row - from] = known[level];
      }
    } else {
      Arrays.setAll(coordinates, i -> of(column, from + i));
    }
    return coordinates;
  }

  /** Returns the coordinates of rows that a model holds, which are in these folds. */
  default double[] ofTrainingRows(Column column, int[] folds) {
    return of(column, 0, column.size());
  }

  /** Tells whether the coordinate of a row that a model holds depends on its fold. */
  default boolean isCrossFitted() {
    return false;
  }

  /** Tells whether the rule can read a column of this type. */
  boolean reads(ColumnType type);

  /**
   * A number, interpolated between knots. Beyond the outer knots it is that of the nearest edge.
   *
   * @param knots at least two increasing values of the column
   * @param values the coordinate at each knot
   * @param fill what stands in for a missing number
   */
  record Scaled(ImmutableDoubleArray knots, ImmutableDoubleArray values, double fill)
      implements Coordinate {
    /** Checks that the map is monotone and stays within [0,1]. */
    public Scaled {
      checkArgument(knots.length() >= 2 && knots.length() == values.length(), "too few knots");
      checkArgument(
          Double.isFinite(fill) && knots.stream().allMatch(Double::isFinite),
          "a knot is not finite");
      checkArgument(
          values.get(0) >= 0 && values.get(values.length() - 1) <= 1,
          "a coordinate is outside [0,1]");
      for (int i = 1; i < knots.length(); i++) {
        checkArgument(
            knots.get(i - 1) < knots.get(i) && values.get(i - 1) <= values.get(i),
            "the knots are out of order");
      }
    }

    /** Returns min-max scaling. */
    static Scaled between(double least, double greatest, double fill) {
      return new Scaled(
          ImmutableDoubleArray.of(least, greatest), ImmutableDoubleArray.of(0, 1), fill);
    }

    /** Returns how far x is from a to b, even where b − a overflows. */
    static double fraction(double x, double a, double b) {
      return Double.isFinite(b - a) ? (x - a) / (b - a) : (x / 2 - a / 2) / (b / 2 - a / 2);
    }

    @Override
    public double of(Column column, int row) {
      return at(filled(column, row));
    }

    @Override
    public double of(SingleRow row, int column, int fold) {
      return at(Double.isNaN(row.number(column)) ? fill : row.number(column));
    }

    @Override
    public double[] of(Column column, int from, int to) {
      double[] xs = knots.toArray();
      double[] ys = values.toArray();
      EdgeSearch inner = new EdgeSearch(Arrays.copyOfRange(xs, 1, xs.length - 1));
      double[] coordinates = new double[to - from];
      for (int i = 0; i < coordinates.length; i++) {
        double x = filled(column, from + i);
        int below = inner.countBelow(x);
        coordinates[i] = mix(fraction(x, xs[below], xs[below + 1]), ys[below], ys[below + 1]);
      }
      return coordinates;
    }

    /** Returns the coordinate of a number. */
    public double at(double x) {
      int below = 0;
      for (int span = knots.length() - 1; span > 1; span -= span / 2) {
        below += span / 2 & -EdgeSearch.passes(x, knots.get(below + span / 2));
      }
      double along = fraction(x, knots.get(below), knots.get(below + 1));
      return mix(along, values.get(below), values.get(below + 1));
    }

    private double filled(Column column, int row) {
      double value = ((NumberColumn) column).get(row);
      return Double.isNaN(value) ? fill : value;
    }

    private static double mix(double along, double start, double end) {
      return along <= 0 ? start : along >= 1 ? end : start + along * (end - start);
    }

    @Override
    public boolean reads(ColumnType type) {
      return type != ColumnType.CATEGORY;
    }
  }

  /** 1 where the value is missing, and 0 elsewhere. */
  record Missing() implements Coordinate {
    @Override
    public double of(Column column, int row) {
      return column.isMissing(row) ? 1 : 0;
    }

    @Override
    public double of(SingleRow row, int column, int fold) {
      return Double.isNaN(row.number(column)) ? 1 : 0;
    }

    @Override
    public boolean reads(ColumnType type) {
      return true;
    }
  }

  /** A rule that gives each category a number. */
  sealed interface OfCategory extends Coordinate
      permits Level, Ranked, CrossFitted, TextCoordinate {
    /** Returns the coordinate of a category, in a row that is in a fold or is new. */
    double at(String level, int fold);

    @Override
    default double of(Column column, int row) {
      return at(column.text(row), Folds.COUNT);
    }

    @Override
    default double of(SingleRow row, int column, int fold) {
      return at(row.text(column), fold);
    }

    @Override
    default boolean reads(ColumnType type) {
      return type == ColumnType.CATEGORY;
    }
  }

  /**
   * 1 for one category, and 0 for all others.
   *
   * @param level the category; the empty string stands for a missing value
   */
  record Level(String level) implements OfCategory {
    @Override
    public double at(String other, int fold) {
      return other.equals(level) ? 1 : 0;
    }
  }

  /**
   * A number for each category.
   *
   * @param byLevel the numbers; the empty string stands for a missing value
   * @param otherwise the number of every other category, seen in training or not
   */
  record Ranked(ImmutableMap<String, Double> byLevel, double otherwise) implements OfCategory {
    /** Checks that the numbers are within [0,1]. */
    public Ranked {
      checkArgument(
          Stream.concat(byLevel.values().stream(), Stream.of(otherwise))
              .allMatch(value -> value >= 0 && value <= 1),
          "a coordinate is outside [0,1]");
    }

    @Override
    public double at(String level, int fold) {
      Double value = byLevel.get(level);
      return value == null ? otherwise : value;
    }
  }

  /**
   * A number for each category, made from the targets. A row that a model holds gets the number of
   * its fold. In all but the commonest categories that comes from the other folds, so that the row
   * does not carry its own target.
   *
   * @param byLevel for each category, the numbers of the five folds and then that of a new row
   * @param otherwise the number of every other category
   */
  record CrossFitted(ImmutableMap<String, ImmutableDoubleArray> byLevel, double otherwise)
      implements OfCategory {
    /** The numbers that each category has. */
    public static final int WIDTH = Folds.COUNT + 1;

    /** Checks that each category has its numbers, and that they are within [0,1]. */
    public CrossFitted {
      checkArgument(
          byLevel.values().stream().allMatch(values -> values.length() == WIDTH),
          "a category lacks a value for a fold");
      checkArgument(
          DoubleStream.concat(
                  byLevel.values().stream().flatMapToDouble(ImmutableDoubleArray::stream),
                  DoubleStream.of(otherwise))
              .allMatch(value -> value >= 0 && value <= 1),
          "a coordinate is outside [0,1]");
    }

    @Override
    public boolean isCrossFitted() {
      return true;
    }

    @Override
    public double[] ofTrainingRows(Column column, int[] folds) {
      CategoryColumn categories = column.asCategories();
      // By code plus one, so that missing values come first. Each level is looked up once.
      ImmutableDoubleArray[] byCode = new ImmutableDoubleArray[categories.levels().size() + 1];
      Arrays.setAll(byCode, level -> byLevel.get(Levels.name(categories, level)));
      double[] coordinates = new double[folds.length];
      for (int row = 0; row < folds.length; row++) {
        ImmutableDoubleArray values = byCode[categories.code(row) + 1];
        coordinates[row] = values == null ? otherwise : values.get(folds[row]);
      }
      return coordinates;
    }

    @Override
    public double at(String level, int fold) {
      ImmutableDoubleArray values = byLevel.get(level);
      return values == null ? otherwise : values.get(fold);
    }
  }

  /** How far a date is through a cycle, such as the week. A missing date is halfway. */
  sealed interface OfCycle extends Coordinate {
    /** Returns the cycle's mean length, in seconds. */
    double period();

    /** Returns the coordinate of a date. */
    double at(double date);

    @Override
    default double of(Column column, int row) {
      return at(((NumberColumn) column).get(row));
    }

    @Override
    default double of(SingleRow row, int column, int fold) {
      return at(row.number(column));
    }

    @Override
    default boolean reads(ColumnType type) {
      return type == ColumnType.DATE;
    }
  }

  /**
   * A cycle of one length.
   *
   * @param period that length, in seconds
   * @param start an instant at which it starts
   */
  record Cycle(double period, double start) implements OfCycle {
    public Cycle {
      checkArgument(
          period >= 1 && period < 1e12 && Math.abs(start) < 1e12, "a cycle is out of range");
    }

    @Override
    public double at(double date) {
      double into = (date - start) % period;
      return Double.isNaN(into) ? 0.5 : (into < 0 ? into + period : into) / period;
    }
  }

  /** The year of the calendar, of which each month is a twelfth. */
  record CalendarYear() implements OfCycle {
    @Override
    public double period() {
      return Calendar.YEAR;
    }

    @Override
    public double at(double date) {
      return Double.isNaN(date) ? 0.5 : Calendar.months(date) / 12;
    }
  }
}
