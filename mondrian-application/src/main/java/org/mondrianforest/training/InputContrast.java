package org.mondrianforest.training;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multiset;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Calendar;
import org.mondrianforest.rows.Rows;

/** Tells whether the inputs of some rows differ from those of the rest, more than by chance. */
final class InputContrast {
  /** Fewer rows can differ only by lying far from the others. */
  private static final int MIN_CLUSTER = 3;

  /** Rows that are drawn at random pass about once in e to this power of tables, or less. */
  private static final double SURPRISE = 4;

  private InputContrast() {}

  /**
   * Tells whether an input sets some rows apart, or most of them crowd in a part of it or of the
   * year.
   */
  static boolean setsApart(Table some, Table others) {
    int columns = some.columns().size();
    double needed = SURPRISE + StrictMath.log((double) columns * some.rows());
    return IntStream.range(0, columns)
        .anyMatch(j -> differ(some.columns().get(j), others.columns().get(j), needed));
  }

  private static boolean differ(Column some, Column others, double needed) {
    if (some instanceof CategoryColumn levels) {
      return levelsDiffer(levels, others, needed);
    }
    return numbersDiffer(present(some, value -> value), present(others, value -> value), needed)
        || (some.type() == ColumnType.DATE
            && numbersDiffer(
                present(some, Calendar::months), present(others, Calendar::months), needed));
  }

  private static double[] present(Column column, DoubleUnaryOperator reading) {
    return Arrays.stream(Rows.numbersOf(column))
        .filter(value -> !Double.isNaN(value))
        .map(reading)
        .sorted()
        .toArray();
  }

  private static boolean levelsDiffer(CategoryColumn some, Column others, double needed) {
    Multiset<String> own = counts(some);
    Multiset<String> rest = counts(others);
    boolean rareElsewhere =
        MIN_CLUSTER * own.elementSet().size() <= own.size()
            && some.missingCount() == 0
            && own.elementSet().stream().mapToInt(rest::count).sum() < own.size();
    // The first row of a level only says which level to look at.
    return rareElsewhere
        || own.entrySet().stream()
            .anyMatch(
                level ->
                    surprise(
                            level.getCount() - 1,
                            own.size() - 1,
                            rest.count(level.getElement()),
                            rest.size())
                        > needed);
  }

  /** Takes the values in order. */
  private static boolean numbersDiffer(double[] own, double[] rest, double needed) {
    if (own.length == 0 || rest.length == 0) {
      return false;
    }
    double gap = Math.max(own[0] - rest[rest.length - 1], rest[0] - own[own.length - 1]);
    if (own.length < MIN_CLUSTER) {
      double span = rest[rest.length - 1] - rest[0];
      return span > 0 && gap > span;
    }
    // The two ends of an interval only say where to look.
    return gap > 0
        || IntStream.of(own.length, 3 * own.length / 4, own.length / 2)
            .filter(count -> count >= MIN_CLUSTER)
            .anyMatch(
                count ->
                    surprise(
                            count - 2, own.length - 2, fewestBetween(own, count, rest), rest.length)
                        > needed);
  }

  private static Multiset<String> counts(Column column) {
    return IntStream.range(0, column.size())
        .mapToObj(column::text)
        .collect(ImmutableMultiset.toImmutableMultiset());
  }

  /** Returns the fewest of the rest that lie in an interval which holds so many of some values. */
  private static int fewestBetween(double[] own, int count, double[] rest) {
    int fewest = rest.length;
    int from = 0;
    int to = 0;
    for (int first = 0; first + count <= own.length; first++) {
      while (from < rest.length && rest[from] < own[first]) {
        from++;
      }
      while (to < rest.length && rest[to] <= own[first + count - 1]) {
        to++;
      }
      fewest = Math.min(fewest, to - from);
    }
    return fewest;
  }

  /**
   * Returns minus the logarithm of Chernoff's bound on the chance of so many hits in some draws,
   * where the other rows give the chance of each.
   */
  private static double surprise(int hits, int draws, int otherHits, int others) {
    double chance = (otherHits + 1.0) / (others + 1);
    if (hits <= chance * draws) {
      return 0;
    }
    int misses = draws - hits;
    return hits * StrictMath.log(hits / (chance * draws))
        + (misses == 0 ? 0 : misses * StrictMath.log(misses / ((1 - chance) * draws)));
  }
}
