package org.mondrianforest.space;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.dataset.SquaredLoss;

/**
 * The mean target of each level of a category, cross-fitted so that no row of a rare level sees its
 * own target.
 */
final class CategoryMeans {
  private static final double PSEUDO_ROWS = 3;
  private static final double MIN_PSEUDO_ROWS = 0.1;
  private static final double FEW_ROWS = 10;

  /**
   * In a level that weighs this many times its heaviest row or group, one target hardly moves the
   * mean, so all folds share it.
   */
  private static final int COMMON = 200;

  /** The most means of one column. Any further levels, the rarest, count as unseen. */
  static final int MAX_MEANS = 500_000;

  private static final int WIDTH = Coordinate.CrossFitted.WIDTH;

  /** Coordinates are rounded to this many parts, which keeps them short in a file. */
  private static final double PARTS = 1e7;

  private final CategoryColumn column;
  private final Targets targets;
  private final int[] folds;

  /** By code plus one, so that missing values come first. */
  private final double[] levelWeights;

  private final double[] heaviest;

  CategoryMeans(CategoryColumn column, Targets targets, int[] folds) {
    this.column = column;
    this.targets = targets;
    this.folds = folds;
    levelWeights = new double[column.levels().size() + 1];
    heaviest = new double[levelWeights.length];
    for (int row = 0; row < column.size(); row++) {
      int level = column.code(row) + 1;
      levelWeights[level] += targets.weight(row);
      heaviest[level] = Math.max(heaviest[level], targets.weight(row));
    }
    if (targets.areGrouped()) {
      weighGroups(new Groups(targets));
    }
  }

  private void weighGroups(Groups groups) {
    double[] inGroup = new double[heaviest.length];
    for (int group = 0; group < groups.count(); group++) {
      for (int row : groups.rows(group)) {
        int level = column.code(row) + 1;
        inGroup[level] += targets.weight(row);
        heaviest[level] = Math.max(heaviest[level], inGroup[level]);
      }
      for (int row : groups.rows(group)) {
        inGroup[column.code(row) + 1] = 0;
      }
    }
  }

  /** Returns a coordinate that is linear in one output's means. */
  Coordinate byValue(int output) {
    double[] effects = effects(output);
    double least = Math.min(0, Doubles.min(effects));
    double greatest = Math.max(0, Doubles.max(effects));
    return coordinate(
        effects, effect -> least < greatest ? (effect - least) / (greatest - least) : 0);
  }

  /** Returns a coordinate that spreads one output's means out, as a column of numbers is. */
  Coordinate byRank(int output) {
    double[] effects = effects(output);
    double[] byRow = new double[folds.length];
    Arrays.setAll(byRow, row -> effects[(column.code(row) + 1) * WIDTH + folds[row]]);
    Optional<Coordinate.Scaled> scale = NumberCoordinates.byRankAndRange(byRow);
    return coordinate(effects, effect -> scale.isPresent() ? scale.get().at(effect) : 0);
  }

  /**
   * Returns how far each level's shrunk mean is from the overall one, without each fold and then
   * with all.
   */
  private double[] effects(int output) {
    double mean = SquaredLoss.mean(targets)[output];
    double[] sums = new double[levelWeights.length * WIDTH];
    double[] weights = new double[sums.length];
    for (int row = 0; row < folds.length; row++) {
      int level = column.code(row) + 1;
      for (int fold = 0; fold < WIDTH; fold++) {
        if (fold != folds[row] || levelWeights[level] >= COMMON * heaviest[level]) {
          sums[level * WIDTH + fold] += targets.weight(row) * (targets.get(row, output) - mean);
          weights[level * WIDTH + fold] += targets.weight(row);
        }
      }
    }
    double prior = pseudoRows(output, mean) * targets.meanWeight();
    Arrays.setAll(sums, i -> sums[i] / (weights[i] + prior));
    return sums;
  }

  /**
   * Returns the rows of prior in each mean. Where levels of few rows explain most of the variance,
   * the usual number would hide much of what a level's one or two rows say. The ratio of the
   * variance within levels to that between them is then taken instead.
   */
  private double pseudoRows(int output, double mean) {
    if (folds.length > FEW_ROWS * levelWeights.length || targets.areGrouped()) {
      return PSEUDO_ROWS;
    }
    double[] sums = new double[levelWeights.length];
    int[] counts = new int[sums.length];
    double squares = 0;
    double products = 0;
    double pairs = 0;
    for (int row = 0; row < folds.length; row++) {
      int level = column.code(row) + 1;
      double gap = targets.get(row, output) - mean;
      squares += gap * gap;
      products += gap * sums[level];
      pairs += counts[level]++;
      sums[level] += gap;
    }
    double between = pairs > 0 ? products / pairs : 0;
    return between > 0
        ? Doubles.constrainToRange(
            squares / folds.length / between - 1, MIN_PSEUDO_ROWS, PSEUDO_ROWS)
        : PSEUDO_ROWS;
  }

  /** An unseen level lies at the overall mean. */
  private Coordinate coordinate(double[] effects, DoubleUnaryOperator scale) {
    DoubleUnaryOperator rounded = scale.andThen(value -> Math.rint(value * PARTS) / PARTS);
    Map<String, ImmutableDoubleArray> byLevel = new TreeMap<>();
    // Sorting the levels by their counts takes time, and few columns have too many.
    int most = BaseSpace.mostLevels(targets.outputs());
    Predicate<String> kept =
        levelWeights.length <= most
            ? name -> true
            : Set.copyOf(Levels.byFrequency(column).keySet().stream().limit(most).toList())
                ::contains;
    for (int level = 0; level < levelWeights.length; level++) {
      String name = Levels.name(column, level);
      if (levelWeights[level] > 0 && kept.test(name)) {
        DoubleStream values = Arrays.stream(effects, level * WIDTH, (level + 1) * WIDTH);
        byLevel.put(name, ImmutableDoubleArray.copyOf(values.map(rounded)));
      }
    }
    return new Coordinate.CrossFitted(ImmutableMap.copyOf(byLevel), rounded.applyAsDouble(0));
  }
}
