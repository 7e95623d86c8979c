package org.mondrianforest.prediction;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.StreamContents;
import org.mondrianforest.state.TypicalRows;

/**
 * Chooses the typical rows that a prediction is explained against. A model that keeps rows picks
 * some of them, one at a time, so that together they match the rest in the middle and the spread of
 * each column and in the mean answer. Any other model has made-up ones.
 */
public final class Background {
  private static final int CANDIDATES = 1000;
  private static final int LEVELS = 6;

  /** The mean answer counts as much as the square of this many columns. */
  private static final double ANSWER_WEIGHT = 3;

  private Background() {}

  /** Returns a model's typical rows, which depend on the model alone. */
  public static Table of(ModelRuntime model) {
    Contents contents = model.state().contents();
    return candidates(contents)
        .map(all -> all.select(representative(all, model.estimateQuietly(all))))
        .or(contents::typicalRows)
        .orElseGet(() -> TypicalRows.of(model.state().recipe(), contents.levels()));
  }

  private static Optional<Table> candidates(Contents contents) {
    if (contents instanceof StreamContents stream) {
      Table all = stream.forest().features();
      int[] rows = IntStream.range(0, all.rows()).toArray();
      return Optional.of(all.select(Examples.thin(rows, CANDIDATES)));
    }
    return contents.keptRows().filter(kept -> kept.size() > 0).map(Background::byWeight);
  }

  /** Takes rows at even steps of their weight, in an order that depends on their content alone. */
  private static Table byWeight(Rows given) {
    Rows rows = given.compact();
    double[] upTo = rows.totalWeights();
    for (int row = 1; row < upTo.length; row++) {
      upTo[row] += upTo[row - 1];
    }
    int[] chosen = new int[CANDIDATES];
    for (int i = 0; i < CANDIDATES; i++) {
      int found = Arrays.binarySearch(upTo, upTo[upTo.length - 1] * (i + 0.5) / CANDIDATES);
      chosen[i] = found < 0 ? ~found : found;
    }
    return rows.features().select(chosen);
  }

  private static int[] representative(Table rows, double[] estimates) {
    List<double[]> traits = new ArrayList<>();
    rows.columns().forEach(column -> addTraits(column, traits));
    int outputs = estimates.length / rows.rows();
    for (int output = 0; output < Math.min(outputs, LEVELS); output++) {
      int chosen = output;
      traits.add(
          standardised(rows.rows(), row -> estimates[row * outputs + chosen], ANSWER_WEIGHT));
    }
    double[] sums = new double[traits.size()];
    int[] chosen = new int[Math.min(TypicalRows.COUNT, rows.rows())];
    for (int i = 0; i < chosen.length; i++) {
      double[] gaps = new double[rows.rows()];
      for (int t = 0; t < sums.length; t++) {
        for (int row = 0; row < gaps.length; row++) {
          gaps[row] += Math.pow(sums[t] + traits.get(t)[row], 2);
        }
      }
      Arrays.stream(chosen, 0, i).forEach(row -> gaps[row] = Double.MAX_VALUE);
      int best = Doubles.indexOf(gaps, Doubles.min(gaps));
      chosen[i] = best;
      Arrays.setAll(sums, t -> sums[t] + traits.get(t)[best]);
    }
    return chosen;
  }

  private static void addTraits(Column column, List<double[]> traits) {
    int size = column.size();
    if (column instanceof NumberColumn numbers) {
      double[] sorted = Arrays.stream(numbers.toArray()).sorted().toArray();
      IntToDoubleFunction rank =
          row -> Arrays.binarySearch(sorted, numbers.get(row)) / (double) size - 0.5;
      traits.add(standardised(size, rank, 1));
      traits.add(standardised(size, row -> Math.abs(rank.applyAsDouble(row)), 1));
    } else {
      // Levels are numbered as they first come, so the first few are mostly common ones.
      CategoryColumn categories = column.asCategories();
      for (int level = 0; level < Math.min(LEVELS, categories.levels().size()); level++) {
        int code = level;
        traits.add(standardised(size, row -> categories.code(row) == code ? 1 : 0, 0.5));
      }
    }
  }

  private static double[] standardised(int size, IntToDoubleFunction values, double weight) {
    double[] given = IntStream.range(0, size).mapToDouble(values).toArray();
    Stats stats = Stats.of(given);
    double spread = stats.populationStandardDeviation();
    boolean varies = spread > 0 && Double.isFinite(spread);
    Arrays.setAll(given, row -> varies ? weight * (given[row] - stats.mean()) / spread : 0);
    return given;
  }
}
