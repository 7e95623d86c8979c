package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.rows.Rows;

/**
 * What the training rows showed of one column.
 *
 * @param extremes its five least and five greatest distinct numbers, in order; none for a category
 * @param missing whether any row had no value
 */
public record ColumnRange(ImmutableDoubleArray extremes, boolean missing) {
  private static final int EACH_END = 5;

  // A number is far out where it passes an end by this share of the range, and by this many times
  // the spread of the five values at that end. The second allows for a long tail.
  private static final double NUMBER_SHARE = 0.25;
  private static final double NUMBER_TAIL = 4;

  // Time moves on, so a date is far out once it passes either of these.
  private static final double TIME_SHARE = 0.05;
  private static final double TIME_TAIL = 1.5;

  public ColumnRange {
    checkArgument(
        extremes.stream().allMatch(Double::isFinite)
            && Comparators.isInStrictOrder(extremes.asList(), Comparator.naturalOrder()),
        "the range of a column is out of order");
  }

  /** Returns the range of each input of some rows, and of their target, by name. */
  public static Map<String, ColumnRange> of(Rows rows) {
    Map<String, ColumnRange> ranges = new LinkedHashMap<>();
    for (Column column : rows.withoutIdentifiers().columns()) {
      double[] values = column instanceof NumberColumn numbers ? numbers.toArray() : new double[0];
      ranges.put(column.name(), new ColumnRange(extremesOf(values), column.missingCount() > 0));
    }
    return ranges;
  }

  private static ImmutableDoubleArray extremesOf(double[] values) {
    double[] kept = new double[2 * EACH_END + 1];
    int count = 0;
    for (double value : values) {
      boolean inside =
          count == 2 * EACH_END && value >= kept[EACH_END - 1] && value <= kept[EACH_END];
      int place = inside || Double.isNaN(value) ? -1 : ~Arrays.binarySearch(kept, 0, count, value);
      if (place >= 0) {
        System.arraycopy(kept, place, kept, place + 1, count++ - place);
        kept[place] = value;
      }
      if (count == kept.length) {
        System.arraycopy(kept, EACH_END + 1, kept, EACH_END, EACH_END);
        count--;
      }
    }
    return ImmutableDoubleArray.copyOf(Arrays.copyOf(kept, count));
  }

  /** Returns the range of the rows of both. */
  ColumnRange union(ColumnRange other) {
    return new ColumnRange(
        extremesOf(Doubles.concat(extremes.toArray(), other.extremes.toArray())),
        missing || other.missing);
  }

  /** Returns the least number. There must be one. */
  public double least() {
    return extremes.get(0);
  }

  /** Returns the greatest number. There must be one. */
  public double greatest() {
    return extremes.get(extremes.length() - 1);
  }

  /**
   * Tells whether a number, or a time, lies far outside the range. No number does where the column
   * had just one.
   */
  public boolean isFar(double value, boolean time) {
    int count = extremes.length();
    if (count < (time ? 1 : 2) || !(value < least() || value > greatest())) {
      return false;
    }
    int depth = Math.min(EACH_END, count) - 1;
    boolean above = value > greatest();
    double excess = above ? value - greatest() : least() - value;
    double tail =
        above ? greatest() - extremes.get(count - 1 - depth) : extremes.get(depth) - least();
    double span = greatest() - least();
    return excess
        > (time
            ? Math.min(TIME_SHARE * span, TIME_TAIL * tail)
            : Math.max(NUMBER_SHARE * span, NUMBER_TAIL * tail));
  }
}
