package org.mondrianforest.screening;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;

/**
 * A column in a few bins, for a quick test of whether it predicts some residuals. Only its rows
 * that are not 0 are kept, as the sum of the others follows from theirs.
 */
final class ScreenedColumn {
  /** A category of more levels has no bins. */
  static final int MAX_LEVELS = 100;

  private static final int MAX_QUANTILES = 8;
  private static final int ROWS_A_QUANTILE = 20;

  private final int[] rows;
  private final byte[] bins;
  private final int zeroBin;
  private final double[] counts;

  /** By bin, its centred rank. It is 0 for a missing number, and throughout a category. */
  private final double[] ranks;

  private ScreenedColumn(
      int size, int[] rows, byte[] bins, int zeroBin, int binCount, int orderedBins) {
    this.rows = rows;
    this.bins = bins;
    this.zeroBin = zeroBin;
    counts = new double[binCount];
    for (byte bin : bins) {
      counts[bin]++;
    }
    counts[zeroBin] += size - rows.length;
    ranks = new double[binCount];
    double below = -Arrays.stream(counts, 0, orderedBins).sum() / 2;
    for (int bin = 0; bin < orderedBins; below += counts[bin++]) {
      ranks[bin] = (below + counts[bin] / 2) / size;
    }
  }

  static ScreenedColumn of(Column column) {
    if (column instanceof NumberColumn numbers) {
      return of(numbers);
    }
    CategoryColumn categories = column.asCategories();
    int[] rows = IntStream.range(0, column.size()).filter(row -> !column.isMissing(row)).toArray();
    byte[] bins = new byte[rows.length];
    for (int i = 0; i < rows.length; i++) {
      bins[i] = (byte) (1 + categories.code(rows[i]));
    }
    return new ScreenedColumn(column.size(), rows, bins, 0, categories.levels().size() + 1, 0);
  }

  /**
   * The bins are quantiles of the numbers but 0, which has one of its own. Missing ones come last.
   */
  private static ScreenedColumn of(NumberColumn column) {
    int[] rows = new int[column.storedCount()];
    double[] values = new double[rows.length];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      rows[count] = column.storedRow(i);
      values[count] = column.stored(i);
      count += values[count] != 0 ? 1 : 0;
    }
    double[] sorted = Arrays.copyOf(values, count);
    Arrays.sort(sorted);
    int present = count - column.missingCount();
    double[] edges =
        new double[Ints.constrainToRange(present / ROWS_A_QUANTILE, 1, MAX_QUANTILES) + 1];
    edges[0] = -Double.MIN_VALUE;
    for (int i = 2; i < edges.length; i++) {
      edges[i] = sorted[(int) ((i - 1L) * present / (edges.length - 1))];
    }
    Arrays.sort(edges);
    byte[] bins = new byte[count];
    for (int i = 0; i < count; i++) {
      bins[i] = (byte) (Double.isNaN(values[i]) ? edges.length + 1 : binOf(edges, values[i]));
    }
    return new ScreenedColumn(
        column.size(),
        Arrays.copyOf(rows, count),
        bins,
        binOf(edges, 0),
        edges.length + 2,
        edges.length + 1);
  }

  private static int binOf(double[] edges, double value) {
    int bin = 0;
    for (double edge : edges) {
      bin += edge < value ? 1 : 0;
    }
    return bin;
  }

  private double[] sums(double[] residuals) {
    double[] sums = new double[counts.length];
    double total = 0;
    for (int i = 0; i < rows.length; i++) {
      sums[bins[i]] += residuals[rows[i]];
      total += residuals[rows[i]];
    }
    sums[zeroBin] -= total;
    return sums;
  }

  /** The chi-squared statistics of one output: of the bins' means, and of a line in their ranks. */
  private record Fit(double[] sums, double ofMeans, double ofLine, double slope) {}

  private Fit fit(double[] residuals) {
    double[] sums = sums(residuals);
    double ofMeans = 0;
    double along = 0;
    double squares = Double.MIN_NORMAL;
    for (int bin = 0; bin < sums.length; bin++) {
      ofMeans += counts[bin] > 0 ? sums[bin] * sums[bin] / counts[bin] : 0;
      along += ranks[bin] * sums[bin];
      squares += counts[bin] * ranks[bin] * ranks[bin];
    }
    return new Fit(sums, ofMeans, along * along / squares, along / squares);
  }

  private int degreesOfFreedom() {
    int filled = 0;
    for (double count : counts) {
      filled += count > 0 ? 1 : 0;
    }
    return filled - 1;
  }

  /**
   * Returns by how many standard deviations it predicts better than chance, by its means or by a
   * line. Each output's residuals must have a mean of 0 and a variance of 1.
   */
  double significance(double[][] residuals) {
    double ofMeans = 0;
    double ofLines = 0;
    for (double[] output : residuals) {
      Fit fit = fit(output);
      ofMeans += fit.ofMeans;
      ofLines += fit.ofLine;
    }
    int freedom = degreesOfFreedom() * residuals.length;
    return freedom == 0
        ? Double.NEGATIVE_INFINITY
        : Math.max(normal(ofMeans, freedom), normal(ofLines, residuals.length));
  }

  /** Wilson and Hilferty's normal score of a chi-squared statistic. */
  private static double normal(double statistic, int freedom) {
    double variance = 2.0 / (9 * freedom);
    return (StrictMath.cbrt(statistic / freedom) - 1 + variance) / Math.sqrt(variance);
  }

  /**
   * Takes its line out of one output's residuals, and as much of its means as chance does not
   * explain. They keep a mean of 0.
   */
  void subtractFrom(double[] residuals, double variance) {
    Fit fit = fit(residuals);
    double beyondLine = fit.ofMeans - fit.ofLine;
    double byChance = variance * Math.max(1, degreesOfFreedom() - 1);
    double share = beyondLine > byChance ? 1 - byChance / beyondLine : 0;
    double[] effects = new double[counts.length];
    Arrays.setAll(
        effects,
        bin ->
            (1 - share) * fit.slope * ranks[bin]
                + share * fit.sums[bin] / Math.max(1, counts[bin]));
    for (int row = 0; row < residuals.length; row++) {
      residuals[row] -= effects[zeroBin];
    }
    for (int i = 0; i < rows.length; i++) {
      residuals[rows[i]] -= effects[bins[i]] - effects[zeroBin];
    }
  }
}
