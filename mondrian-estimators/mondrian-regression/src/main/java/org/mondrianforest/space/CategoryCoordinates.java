package org.mondrianforest.space;

import com.google.common.collect.ImmutableMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.tree.Totals;

/**
 * The coordinates that the learned space reads off a column of categories: the levels in order of
 * their mean target, once for each output; or, with many outputs, an indicator for each common
 * level.
 *
 * <p>The mean of a few rows gives away their own targets. So rare levels share one place, which is
 * also that of unseen ones, unless there are few levels or the rare ones clearly differ.
 */
final class CategoryCoordinates {
  static final int MAX_OUTPUTS = 4;
  private static final int FEW_LEVELS = 8;
  private static final int RARE = 10;
  private static final int PSEUDO_ROWS = 5;
  private static final int MAX_INDICATORS = 64;
  private static final double SIGNIFICANT_Z = 4;

  private final CategoryColumn column;
  private final Targets targets;

  /** By code plus one, so that missing values come first. */
  private final int[] counts;

  private final Totals totals;

  private CategoryCoordinates(CategoryColumn column, Targets targets) {
    this.column = column;
    this.targets = targets;
    counts = new int[column.levels().size() + 1];
    totals = new Totals(counts.length, targets.outputs());
    double[] target = new double[targets.outputs()];
    for (int row = 0; row < column.size(); row++) {
      counts[column.code(row) + 1]++;
      targets.copy(row, target);
      totals.addRow(column.code(row) + 1, targets.weight(row), target);
    }
  }

  static List<Coordinate> of(CategoryColumn column, Targets targets) {
    if (targets.outputs() <= MAX_OUTPUTS) {
      return new CategoryCoordinates(column, targets).ranked();
    }
    ImmutableMap<String, Integer> counts = Levels.byFrequency(column);
    return counts.entrySet().stream()
        .filter(level -> counts.size() <= FEW_LEVELS || level.getValue() > 1)
        .limit(counts.size() <= 2 ? counts.size() - 1 : MAX_INDICATORS)
        .<Coordinate>map(level -> new Coordinate.Level(level.getKey()))
        .toList();
  }

  private List<Coordinate> ranked() {
    int[] seen = IntStream.range(0, counts.length).filter(level -> counts[level] > 0).toArray();
    int[] placed =
        seen.length <= FEW_LEVELS || rareLevelsDiffer()
            ? seen
            : Arrays.stream(seen).filter(level -> counts[level] >= RARE).toArray();
    if (seen.length < 2 || placed.length == 0) {
      return List.of();
    }
    return IntStream.range(0, seen.length == 2 ? 1 : targets.outputs())
        .mapToObj(output -> ranked(placed, output))
        .toList();
  }

  /** Half by rank and half by value, so that levels with equal means can still be told apart. */
  private Coordinate ranked(int[] placed, int output) {
    double weight = IntStream.range(0, counts.length).mapToDouble(totals::weight).sum();
    double mean =
        IntStream.range(0, counts.length).mapToDouble(level -> totals.sum(level, output)).sum()
            / weight;
    double prior = PSEUDO_ROWS * weight / column.size();
    // The rest is the last entry, and lies at the overall mean.
    double[] means = new double[counts.length + 1];
    for (int level : placed) {
      means[level] =
          (totals.sum(level, output) - mean * totals.weight(level))
              / (totals.weight(level) + prior);
    }
    int[] order =
        Vectors.sortByValue(
            IntStream.concat(Arrays.stream(placed), IntStream.of(counts.length)), means);
    double least = means[order[0]];
    double span = means[order[order.length - 1]] - least;
    ImmutableMap.Builder<String, Double> byLevel = ImmutableMap.builder();
    double otherwise = 0;
    for (int i = 0; i < order.length; i++) {
      double rank = i / (order.length - 1.0);
      double value = span > 0 ? (rank + (means[order[i]] - least) / span) / 2 : rank;
      if (order[i] == counts.length) {
        otherwise = value;
      } else {
        byLevel.put(Levels.name(column, order[i]), value);
      }
    }
    return new Coordinate.Ranked(byLevel.buildOrThrow(), otherwise);
  }

  /** Tells whether rows of one rare level are more alike than chance, by a z-test on pairs. */
  private boolean rareLevelsDiffer() {
    int[] rows =
        IntStream.range(0, column.size())
            .filter(row -> counts[column.code(row) + 1] < RARE)
            .toArray();
    for (int output = 0; output < targets.outputs(); output++) {
      int chosen = output;
      double mean =
          Arrays.stream(rows).mapToDouble(row -> targets.get(row, chosen)).average().orElse(0);
      double[] sums = new double[counts.length];
      double[] squares = new double[counts.length];
      double products = 0;
      double variance = 0;
      for (int row : rows) {
        int level = column.code(row) + 1;
        double gap = targets.get(row, output) - mean;
        products += gap * sums[level];
        variance += gap * gap * squares[level];
        sums[level] += gap;
        squares[level] += gap * gap;
      }
      if (products > SIGNIFICANT_Z * Math.sqrt(variance)) {
        return true;
      }
    }
    return false;
  }
}
