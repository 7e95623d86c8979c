package org.mondrianforest.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.RowOrder;
import org.mondrianforest.random.SeededSource;
import org.mondrianforest.space.ColumnRules;

/** Finds the columns that tell the series of a table apart, such as a shop and a product. */
public final class SeriesKeys {
  private static final int MAX_KEYS = 3;

  /** A column must part the rows of a time into at least this many times as many cells. */
  private static final double MIN_GAIN = 1.3;

  private SeriesKeys() {}

  /**
   * Adds one column after another, each time that which best fills a grid of series by times with
   * one row to a cell.
   */
  public static List<Integer> of(Table features, int time, ColumnRules rules) {
    long[] times = hashes(features.columns().get(time), new long[features.rows()]);
    double timeCount = distinct(times);
    List<Integer> keys = new ArrayList<>();
    long[] series = new long[times.length];
    double cells = timeCount;
    while (keys.size() < MAX_KEYS && MIN_GAIN * cells <= times.length) {
      int best = -1;
      double highest = 0;
      for (int j = 0; j < features.columns().size(); j++) {
        Column column = features.columns().get(j);
        if (j != time && mayBeKey(column, rules)) {
          long[] finer = hashes(column, series);
          double count = distinct(finer);
          double filled = cells(finer, times);
          double merit = filled * filled / (count * timeCount);
          if (filled >= MIN_GAIN * cells
              && filled >= 2 * Series.MIN_TIMES * count
              && merit > highest) {
            highest = merit;
            best = j;
          }
        }
      }
      if (best < 0) {
        break;
      }
      keys.add(best);
      series = hashes(features.columns().get(best), series);
      cells = cells(series, times);
    }
    return keys;
  }

  private static boolean mayBeKey(Column column, ColumnRules rules) {
    return !(column instanceof NumberColumn numbers)
        || (column.type() == ColumnType.NUMBER
            && !rules.names().contains(column.name())
            && Arrays.stream(numbers.toArray()).allMatch(value -> value == Math.rint(value)));
  }

  /** Returns some hashes extended by a column's values. */
  private static long[] hashes(Column column, long[] before) {
    long[] own = RowOrder.hashes(Table.of(column));
    Arrays.setAll(own, row -> SeededSource.mix(SeededSource.mix(before[row]) + own[row]));
    return own;
  }

  private static double cells(long[] series, long[] times) {
    return distinct(
        IntStream.range(0, times.length).mapToLong(row -> 31 * series[row] + times[row]).toArray());
  }

  private static double distinct(long[] hashes) {
    return Arrays.stream(hashes).sorted().distinct().count();
  }
}
