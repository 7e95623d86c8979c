package org.mondrianforest.training;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.dataset.Sorting;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.OutlierRule;
import org.mondrianforest.rows.Rows;

/**
 * Finds the numeric targets that are plainly mistakes, or codes for a missing value.
 *
 * <p>A mistake lies beyond a gap that the tail below it does not explain. In a tail that follows a
 * power law, the logarithms of the ratios of the largest values are exponential, and the values
 * below a gap give their mean (Hill's estimate). So a long tail needs a far wider gap than a short
 * one does, and keeps its rows and its mean.
 */
final class OutlierSearch {
  private static final int MIN_ROWS = 20;

  /** A mistake is at least so many times as far from the median as any other target is. */
  private static final double MIN_RATIO = 5;

  /** That of a row which comes after training. */
  private static final double MIN_LATER_RATIO = 10;

  /** The tail gives such a gap about once in e to this power of tables. */
  private static final double SURPRISE = 8;

  private static final int TAIL_VALUES = 30;

  // The most rows, as a share, that may be mistakes, and that may have a code.
  private static final double MAX_MISTAKES = 0.02;
  private static final double MAX_CODED = 0.4;

  /** A repeated value is a code too if it is so many times as large as every other. */
  private static final double CODE_RATIO = 100;

  private OutlierSearch() {}

  /** Returns the rule for some rows. Answers over an exposure have no limits beyond those found. */
  static OutlierRule of(Rows rows, ColumnRoles roles) {
    if (!(rows.target() instanceof NumberColumn targets) || rows.size() < MIN_ROWS) {
      return OutlierRule.NONE;
    }
    double[] sorted = Sorting.sorted(targets.toArray());
    List<Double> codes =
        Stream.concat(usualCodes(rows, sorted), hugeCode(rows, sorted).stream())
            .distinct()
            .toList();
    double[] rest =
        codes.isEmpty()
            ? sorted
            : Arrays.stream(sorted).filter(value -> !codes.contains(value)).toArray();
    double median = rest[rest.length / 2];
    double[] distances = distancesFrom(median, rest);
    // Of each distinct distance but 0, the number of rows that lie beyond it.
    int[] beyond =
        IntStream.range(0, distances.length)
            .filter(i -> distances[i] > 0 && (i == 0 || distances[i] < distances[i - 1]))
            .toArray();
    double[] distinct = Vectors.select(distances, 1, beyond);
    int far = 0;
    for (int j = 1;
        j < distinct.length && beyond[j] <= Math.max(2, MAX_MISTAKES * rest.length);
        j++) {
      double edge = distinct[j];
      IntPredicate isFar =
          row -> Math.abs(targets.get(row) - median) > edge && !codes.contains(targets.get(row));
      boolean gap =
          distinct[j - 1] / edge
              > Math.max(MIN_RATIO, Math.pow(widestRatio(distinct, j), 1 / Math.sqrt(j)));
      far = gap && !areReal(rows, isFar) ? j : far;
    }
    double limit =
        far == distinct.length || roles.exposure().isPresent()
            ? Double.POSITIVE_INFINITY
            : distinct[far] * Math.max(MIN_LATER_RATIO, widestRatio(distinct, far));
    limit = far > 0 ? Math.min(limit, 0.99 * distinct[far - 1]) : limit;
    return new OutlierRule(codes, median - limit, median + limit);
  }

  /** Returns the distances of some sorted values from one of them, with the largest first. */
  private static double[] distancesFrom(double median, double[] sorted) {
    double[] distances = new double[sorted.length];
    for (int i = 0, low = 0, high = sorted.length - 1; i < distances.length; i++) {
      boolean below = median - sorted[low] > sorted[high] - median;
      distances[i] = Math.abs(sorted[below ? low++ : high--] - median);
    }
    return distances;
  }

  /** Returns the rule for rows that are all to be kept, with some codes that are known. */
  static OutlierRule around(Rows rows, ColumnRoles roles, List<Double> codes) {
    OutlierRule found = of(rows, roles);
    boolean keepsAll =
        !roles.isRegression()
            || Arrays.stream(Rows.numbersOf(rows.target())).noneMatch(found::isFar);
    OutlierRule limits = keepsAll ? found : OutlierRule.NONE;
    return new OutlierRule(codes, limits.least(), limits.greatest());
  }

  /**
   * Returns the widest ratio to the next larger distance that the tail from some place explains.
   */
  private static double widestRatio(double[] distances, int from) {
    int count = Math.min(TAIL_VALUES, (distances.length - from) / 2);
    if (count == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double logs =
        IntStream.range(from, from + count)
            .mapToDouble(i -> StrictMath.log(distances[i] / distances[from + count]))
            .sum();
    return StrictMath.exp(logs * StrictMath.expm1(SURPRISE / count));
  }

  /** Returns the usual codes that lie well outside the other targets. */
  private static Stream<Double> usualCodes(Rows rows, double[] sorted) {
    int low = 0;
    int high = sorted.length - 1;
    while (low < high && sorted[low] < 0 && OutlierRule.looksLikeCode(sorted[low])) {
      low++;
    }
    while (low < high && OutlierRule.looksLikeCode(sorted[high])) {
      high--;
    }
    double least = sorted[low];
    double greatest = sorted[high];
    double span = greatest - least;
    if (!(span > 0) || high - low + 1 < (1 - MAX_CODED) * sorted.length) {
      return Stream.empty();
    }
    // A price may well be 999, so a positive code must repeat, lie further out, and not
    // follow from the inputs.
    Stream<Double> below =
        Arrays.stream(sorted, 0, low).filter(value -> least >= 0 || least - value > span).boxed();
    Stream<Double> above =
        IntStream.range(high + 2, sorted.length)
            .filter(i -> sorted[i] == sorted[i - 1] && sorted[i] - greatest > 2 * span)
            .mapToObj(i -> sorted[i])
            .distinct()
            .filter(code -> !areReal(rows, code));
    return Stream.concat(below, above);
  }

  /** Returns a repeated value that dwarfs the others, unless the inputs explain it. */
  private static Optional<Double> hugeCode(Rows rows, double[] sorted) {
    double huge = -sorted[0] > sorted[sorted.length - 1] ? sorted[0] : sorted[sorted.length - 1];
    if (sorted[1] != huge && sorted[sorted.length - 2] != huge) {
      return Optional.empty();
    }
    double[] rest = Arrays.stream(sorted).filter(value -> value != huge).toArray();
    int count = sorted.length - rest.length;

    boolean dwarfs =
        count > 1
            && count <= MAX_CODED * sorted.length
            && rest[0] < rest[rest.length - 1]
            && Math.abs(huge) > CODE_RATIO * Math.max(-rest[0], rest[rest.length - 1]);
    return Optional.of(huge).filter(code -> dwarfs && !areReal(rows, huge));
  }

  private static boolean areReal(Rows rows, double target) {
    double[] targets = Rows.numbersOf(rows.target());
    return areReal(rows, row -> targets[row] == target);
  }

  /** Far targets are real where they are repeated zeros, or an input sets their rows apart too. */
  private static boolean areReal(Rows rows, IntPredicate isFar) {
    Rows far = rows.filter(isFar);
    if (far.size() > 1
        && Arrays.stream(Rows.numbersOf(far.target())).allMatch(value -> value == 0)) {
      return true;
    }
    return InputContrast.setsApart(far.features(), rows.filter(isFar.negate()).features());
  }
}
