package org.mondrianforest.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.validation.RowSplitter;

/** Finds a column by which the rows look ordered in time, where that changes the score. */
final class TimeCheck {
  /** A number under such a name is a time, whatever the order of the rows. */
  private static final Pattern NAME = Pattern.compile("(.* )?(date|datetime|timestamp)|year");

  /** A number under such a name is a time if the rows are in its order. */
  private static final Pattern UNIT =
      Pattern.compile(
          "t|ts|(.*"
              + " )?(time|year|yr|quarter|month|week|day|hour|minute|second|period|step|tick|epoch)s?("
              + " .*)?");

  /** A date under such a name describes a row, and does not say when it arose. */
  private static final Pattern TRAIT = Pattern.compile(".*(birth|born|dob|built).*");

  private static final int MIN_TIMES = 5;
  private static final int MAX_TRIALS = 2;

  private TimeCheck() {}

  static Optional<String> find(Rows rows, SplitComparison comparison) {
    return rows.features().columns().stream()
        .filter(TimeCheck::looksLikeTime)
        .limit(MAX_TRIALS)
        .map(Column::name)
        .filter(name -> changesScore(rows, name, comparison))
        .findFirst();
  }

  private static boolean looksLikeTime(Column column) {
    String words = ColumnNames.words(column.name());
    boolean always = column.type() == ColumnType.DATE || NAME.matcher(words).matches();
    if (!(column instanceof NumberColumn numbers)
        || TRAIT.matcher(words).matches()
        || !(always || UNIT.matcher(words).matches())) {
      return false;
    }
    double[] times = Arrays.stream(numbers.toArray()).filter(time -> !Double.isNaN(time)).toArray();
    return (always || isInOrder(times))
        && Arrays.stream(times).distinct().limit(MIN_TIMES).count() == MIN_TIMES;
  }

  private static boolean isInOrder(double[] times) {
    return IntStream.range(1, times.length).allMatch(i -> times[i - 1] <= times[i])
        || IntStream.range(1, times.length).allMatch(i -> times[i - 1] >= times[i]);
  }

  private static boolean changesScore(Rows rows, String name, SplitComparison comparison) {
    IntPredicate latest = new RowSplitter(rows, Grouping.ByTime.of(name)).fifth().apply(rows);
    return comparison.isWorseOn(
        List.of(latest), IntStream.range(0, rows.size()).toArray(), row -> row);
  }
}
