package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.RowValues;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;

/**
 * How wrong a model was on rows that it had not seen, from which intervals and label sets are made.
 * The score of a number is its error over the local spread; that of a class is 1 less its
 * probability.
 *
 * @param scores in increasing order
 * @param levels the share of new rows that each score is expected to cover
 * @param spread a regression's estimate of the size of its own errors
 * @param sizes the spread that each score was divided by, where the scores keep their signs so that
 *     the two ends of an interval are found apart; or else none
 * @param rule what is done to the intervals that they give
 */
public record ConformalScores(
    double[] scores, double[] levels, Optional<Spread> spread, double[] sizes, Rule rule) {
  /** The fewest rows that give a score or an interval. */
  public static final int MIN_ROWS = 10;

  private static final double ROUNDING = 1e-12;

  /** What is done to intervals. Saved scores keep the rule that they were saved under. */
  public enum Rule {
    /** Nothing. */
    PLAIN,
    /** They widen for unusual inputs, and stop at 0 where no target lies beyond it. */
    ADJUSTED
  }

  /**
   * A small forest of absolute errors.
   *
   * @param recipe its recipe
   * @param forest its trees
   * @param floor added to each estimate, so that no interval rests on a spread that is 0 by chance
   * @param horizon how it grows after the last row, in a model that was trained by time
   */
  public record Spread(
      Recipe recipe, CompiledModel forest, double floor, Optional<Horizon> horizon) {
    /** Checks that any horizon reads a time. */
    public Spread {
      List<Schema.Field> fields = recipe.schema().fields();
      checkArgument(
          horizon.stream()
              .allMatch(
                  found ->
                      found.column() < fields.size()
                          && fields.get(found.column()).type() != ColumnType.CATEGORY),
          "the horizon does not fit the columns");
    }

    /** Returns the spread at single rows. */
    public RowPredictor forRows() {
      RowPredictor sizes = forest.forRows();
      return row -> new double[] {at(row, sizes.predict(row)[0])};
    }

    /** Returns the spread at rows that have the model's schema. */
    public double[] at(Table features, Workers workers) {
      double[] sizes = forest.predict(features, workers);
      Arrays.setAll(sizes, row -> at(RowValues.of(features, row), sizes[row]));
      return sizes;
    }

    private double at(RowValues row, double size) {
      double usual = Math.max(0, size) + floor;
      return horizon.isEmpty()
          ? usual
          : Math.max(
              usual * horizon.get().factor(row),
              forest.baseline().restore(row, horizon.get().ofLevel(row)));
    }
  }

  /** Returns these scores with a spread that grows after some time. */
  public ConformalScores with(Horizon horizon) {
    return new ConformalScores(
        scores,
        levels,
        spread.map(own -> new Spread(own.recipe, own.forest, own.floor, Optional.of(horizon))),
        sizes,
        rule);
  }

  public ConformalScores {
    boolean valid =
        scores.length > 0
            && Arrays.stream(scores)
                .allMatch(score -> sizes.length > 0 ? Double.isFinite(score) : score >= 0);
    checkArgument(
        valid
            && scores.length == levels.length
            && (sizes.length == 0 || sizes.length == scores.length),
        "the errors are out of range");
  }

  /**
   * Ranks the scores of some rows, which are worth {@code size} independent ones. A new row counts
   * as one more of those. The scores are signed if their {@code sizes} are given.
   */
  public static ConformalScores of(
      double[] scores, double[] weights, double size, Optional<Spread> spread, double[] sizes) {
    int[] order = Vectors.sortByValue(IntStream.range(0, scores.length), scores);
    double[] levels = Vectors.select(weights, 1, order);
    for (int i = 1; i < levels.length; i++) {
      levels[i] += levels[i - 1];
    }
    Vectors.divide(levels, levels[levels.length - 1] * (size + 1) / size);
    double[] sorted = Vectors.select(scores, 1, order);
    double[] sortedSizes = sizes.length > 0 ? Vectors.select(sizes, 1, order) : sizes;
    return new ConformalScores(sorted, levels, spread, sortedSizes, Rule.ADJUSTED);
  }

  /**
   * Returns the size of score that a new row stays within, with the given probability.
   *
   * @throws DataException if there were too few rows to tell
   */
  public double threshold(double level) {
    if (level - ROUNDING > scores.length / (scores.length + 1.0)) {
      throw DataException.of(
          "there are too few rows for a level of %s: it takes %s held-out errors, and the model has"
              + " %s",
          level, (long) Math.ceil(level / (1 - level) - 1e-6), scores.length);
    }
    return signed() ? Math.max(-lower(level), upper(level)) : firstReaching(level);
  }

  /**
   * Returns the lower and the upper score of an interval at a level. They lie on either side of 0.
   */
  public double[] ends(double level) {
    double size = threshold(level);
    boolean apart = signed() && (1 - level) / 2 + ROUNDING >= 1 / (scores.length + 1.0);
    return apart ? new double[] {lower(level), upper(level)} : new double[] {-size, size};
  }

  /** Tells whether the scores keep their signs. */
  public boolean signed() {
    return sizes.length > 0;
  }

  private double upper(double level) {
    return Math.max(0, firstReaching((1 + level) / 2));
  }

  /** The new row may itself be the lowest, so its share counts among those below. */
  private double lower(double level) {
    double allowed = (1 - level) / 2 - (1 - levels[levels.length - 1]);
    return Math.min(0, firstReaching(allowed + 2 * ROUNDING));
  }

  private double firstReaching(double level) {
    int found = Arrays.binarySearch(levels, level - ROUNDING);
    return scores[Math.min(scores.length - 1, found < 0 ? ~found : found)];
  }

  /** Returns the signed error over the spread that a share of the rows lie below. */
  public double quantile(double share) {
    double all = levels[levels.length - 1];
    return signed()
        ? firstReaching(share * all)
        : Math.copySign(firstReaching(Math.abs(2 * share - 1) * all), share - 0.5);
  }
}
