package org.mondrianforest.rows;

import com.google.common.collect.Range;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.message.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the few times that lie far from all the others, as one with a mistyped year does. */
public final class StrayTimes {
  private static final int MIN_TIMES = 12;
  private static final double MAX_SHARE = 0.02;
  private static final Logger log = LoggerFactory.getLogger(StrayTimes.class);

  private StrayTimes() {}

  /** Warns of such rows of a table, by their lines. */
  public static void warn(Table features, String name) {

    Column column = features.column(name);
    warn((NumberColumn) column, row -> features.origin().describe(row, column.text(row)));
  }

  /** Warns of the rows that a gap, longer than the span of the other times, parts from those. */
  public static void warn(NumberColumn column, IntFunction<String> place) {
    double[] times =
        Arrays.stream(column.toArray())
            .filter(time -> !Double.isNaN(time))
            .sorted()
            .distinct()
            .toArray();
    if (times.length < MIN_TIMES) {
      return;
    }
    int few = Math.max(1, (int) (MAX_SHARE * times.length));
    int first = few;
    int last = times.length - 1 - few;
    double span = times[last] - times[first];
    while (first > 0 && times[first] - times[first - 1] <= span) {
      first--;
    }
    while (last + 1 < times.length && times[last + 1] - times[last] <= span) {
      last++;
    }
    Range<Double> usual = Range.closed(times[first], times[last]);
    List<String> places =
        IntStream.range(0, column.size())
            .filter(row -> !column.isMissing(row) && !usual.contains(column.get(row)))
            .mapToObj(place)
            .toList();
    if (!places.isEmpty()) {
      log.warn(
          "in {}, '{}' is far from all the other times: {}. A mistyped time spoils the trend and"
              + " the intervals, so correct or remove such rows",
          Words.count(places.size(), "row"),
          column.name(),
          Words.list(places));
    }
  }
}
