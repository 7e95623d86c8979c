package org.mondrianforest.compiled;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.space.KnownLevels;
import org.mondrianforest.space.KnownLevels.Level;

/**
 * The residuals of rows with new levels, added up by their combination of such levels. It gives
 * their {@link LevelOffsets}. For one thread.
 */
// Frozen: saved models depend on these results.
public final class LevelTotals {
  private static final int SWEEPS = 20;

  /** For classes, an offset is a mean over its rows and so many more that have no residual. */
  private static final double PSEUDO_ROWS = 2;

  private static final Comparator<Level> ORDER =
      Comparator.comparingInt(Level::column).thenComparing(Level::name);

  /** The weighted sum of each output's residuals, and then the weight. */
  private final NavigableMap<List<Level>, double[]> totals =
      new TreeMap<>(Comparators.lexicographical(ORDER));

  private final int outputs;

  /** Starts with no rows. */
  public LevelTotals(int outputs) {
    this.outputs = outputs;
  }

  /**
   * Returns each combination's sums, followed by its weight. Rows with no new level have the empty
   * one.
   */
  public NavigableMap<List<Level>, double[]> totals() {
    return totals;
  }

  /** Adds some rows. */
  public void add(KnownLevels known, Table features, Targets residuals) {
    for (int row = 0; row < residuals.rows(); row++) {
      double[] total = totalOf(known.newIn(features, row));
      for (int output = 0; output < outputs; output++) {
        total[output] += residuals.weight(row) * residuals.get(row, output);
      }
      total[outputs] += residuals.weight(row);
    }
  }

  /** Adds the rows of another, whose output j goes to {@code columns[j]}, or nowhere for -1. */
  public void absorb(LevelTotals other, int[] columns) {
    other.totals.forEach(
        (levels, more) -> {
          double[] total = totalOf(levels);
          for (int j = 0; j < columns.length; j++) {
            if (columns[j] >= 0) {
              total[columns[j]] += more[j];
            }
          }
          total[outputs] += more[other.outputs];
        });
  }

  private double[] totalOf(List<Level> levels) {
    return totals.computeIfAbsent(levels, absent -> new double[outputs + 1]);
  }

  /**
   * Returns the mean residual of the rows with no new level; or of all the rows, if there is none.
   */
  public double[] baseline() {
    double[] known = totals.get(List.of());
    double[] total = new double[outputs + 1];
    (known != null ? List.of(known) : totals.values()).forEach(each -> Vectors.add(each, total));
    Vectors.divide(total, total[outputs]);
    return Arrays.copyOf(total, outputs);
  }

  /**
   * Fits an offset for each level to the residuals beyond a baseline. Levels that share rows take
   * turns, each fitting what the others leave.
   *
   * @param rowWeight the weight that counts as one row
   * @param classes whether the residuals are of class indicators
   * @param scale what the offsets are multiplied by, to be in the user's units
   */
  public Map<Integer, Map<String, double[]>> fit(
      double[] baseline, double rowWeight, boolean classes, double scale) {
    // For each level, its combinations: their sums less the offsets so far, and their weights.
    Map<Level, List<double[]>> left = new TreeMap<>(ORDER);
    totals.forEach(
        (levels, total) -> {
          double[] rest = total.clone();
          subtract(baseline, rest);
          levels.forEach(
              level -> left.computeIfAbsent(level, absent -> new ArrayList<>()).add(rest));
        });
    Map<Integer, Map<String, double[]>> offsets = new TreeMap<>();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      left.forEach(
          (level, rests) -> {
            Map<String, double[]> ofColumn =
                offsets.computeIfAbsent(level.column(), absent -> new HashMap<>());
            refit(
                ofColumn.computeIfAbsent(level.name(), absent -> new double[outputs]),
                rests,
                rowWeight,
                classes);
          });
    }
    for (Map<String, double[]> ofColumn : offsets.values()) {
      for (double[] offset : ofColumn.values()) {
        Arrays.setAll(
            offset,
            i -> Doubles.constrainToRange(offset[i] * scale, -Double.MAX_VALUE, Double.MAX_VALUE));
      }
    }
    return offsets;
  }

  /**
   * The offset of a number can be many times the noise, so its shrinkage fades quickly: one row
   * gives half of its residual, and five give 96% of their mean.
   */
  private void refit(double[] offset, List<double[]> rests, double rowWeight, boolean classes) {
    double[] total = new double[outputs + 1];
    rests.forEach(rest -> Vectors.add(rest, total));
    double rows = total[outputs] / rowWeight;
    double kept = rows / (rows + (classes ? PSEUDO_ROWS : 1 / rows));
    double[] step = new double[outputs];
    Arrays.setAll(step, i -> kept * (offset[i] + total[i] / total[outputs]) - offset[i]);
    Vectors.add(step, offset);
    rests.forEach(rest -> subtract(step, rest));
  }

  private void subtract(double[] offset, double[] rest) {
    for (int output = 0; output < outputs; output++) {
      rest[output] -= rest[outputs] * offset[output];
    }
  }
}
