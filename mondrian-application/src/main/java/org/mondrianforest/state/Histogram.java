package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Comparators;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.rows.TargetEncoding;

/**
 * How many rows have each kind of value in a column. Its bins are the ranges between some quantiles
 * of a number, or the common levels of a category. Then come a bin for all other values, and one
 * for missing values.
 *
 * @param edges the greatest number in each of the first bins, in increasing order
 * @param levels the level of each of the first bins
 * @param counts the rows in each bin
 */
public record Histogram(
    ImmutableDoubleArray edges, List<String> levels, ImmutableDoubleArray counts) {
  private static final int QUANTILES = 32;
  private static final int MAX_SORTED = 1 << 15;

  /** A rarer level has no bin of its own, as many small bins would add only noise. */
  private static final double COMMON = 0.01;

  /** Checks that the parts agree. */
  public Histogram {
    checkArgument(
        (edges.isEmpty() || levels.isEmpty())
            && counts.length() == edges.length() + levels.size() + 2
            && counts.stream().allMatch(count -> count >= 0 && Double.isFinite(count))
            && Comparators.isInStrictOrder(edges.asList(), Comparator.naturalOrder()),
        "a histogram is out of range");
  }

  /** Returns the histogram of a column, each of whose entries stands for so many rows. */
  public static Histogram of(Column column, double[] copies) {
    ImmutableDoubleArray edges =
        column instanceof NumberColumn numbers
            ? edgesOf(numbers, copies)
            : ImmutableDoubleArray.of();
    List<String> levels =
        column instanceof CategoryColumn categories ? commonLevels(categories, copies) : List.of();
    return empty(edges, levels).plus(column, copies);
  }

  /** Returns the histogram of each column of a table, by name. */
  public static Map<String, Histogram> of(Table table, double[] copies) {
    Map<String, Histogram> histograms = new LinkedHashMap<>();
    table.columns().forEach(column -> histograms.put(column.name(), of(column, copies)));
    return histograms;
  }

  /**
   * Returns the histogram of some rows' estimates. A row counts towards each class by its
   * probability.
   */
  public static Histogram ofAnswers(TargetEncoding encoding, double[] estimates, double[] copies) {
    if (!(encoding instanceof TargetEncoding.Labelled labelled)) {
      return of(NumberColumn.of("prediction", estimates), copies);
    }
    Classifications answers = labelled.classify(estimates);
    double[] counts = new double[encoding.width() + 2];
    for (int row = 0; row < copies.length; row++) {
      double[] probabilities = answers.probabilities(row);
      for (int label = 0; label < probabilities.length; label++) {
        counts[label] += copies[row] * probabilities[label];
      }
    }
    return new Histogram(
        ImmutableDoubleArray.of(), encoding.labels(), ImmutableDoubleArray.copyOf(counts));
  }

  private static Histogram empty(ImmutableDoubleArray edges, List<String> levels) {
    return new Histogram(
        edges, levels, ImmutableDoubleArray.copyOf(new double[edges.length() + levels.size() + 2]));
  }

  /** A value that many rows share gets a bin of its own, so that a move either way shows. */
  private static ImmutableDoubleArray edgesOf(NumberColumn column, double[] copies) {
    int[] present =
        Examples.thin(
            IntStream.range(0, column.size()).filter(row -> !column.isMissing(row)).toArray(),
            MAX_SORTED);
    int[] order = Vectors.sortByValue(Arrays.stream(present), column.toArray());
    double total = Arrays.stream(order).mapToDouble(row -> copies[row]).sum();
    NavigableSet<Double> edges = new TreeSet<>();
    Set<Double> shared = new HashSet<>();
    double upTo = 0;
    int quantile = 0;
    for (int row : order) {
      for (upTo += copies[row];
          quantile < QUANTILES && upTo >= total * (quantile + 0.5) / QUANTILES;
          quantile++) {
        if (!edges.add(column.get(row))) {
          shared.add(column.get(row));
        }
      }
    }
    double spread = edges.isEmpty() ? 0 : edges.last() - edges.first();
    shared.stream()
        .map(value -> value - 4 * rounding(value, spread))
        .filter(Double::isFinite)
        .forEach(edges::add);
    return ImmutableDoubleArray.copyOf(edges);
  }

  /**
   * Returns by how much a number may differ from an edge and count as equal, as after a trip
   * through a float.
   */
  public double rounding(double edge) {
    return rounding(edge, edges.length() > 2 ? edges.get(edges.length() - 1) - edges.get(0) : 0);
  }

  private static double rounding(double value, double spread) {
    double most = spread > 0 ? spread * 1e-4 : Double.POSITIVE_INFINITY;
    return Math.max(Math.ulp(value), Math.min(most, Math.abs(value) * 1e-7));
  }

  private static List<String> commonLevels(CategoryColumn column, double[] copies) {
    double[] counts = new double[column.levels().size() + 1];
    for (int row = 0; row < column.size(); row++) {
      counts[column.code(row) + 1] += copies[row];
    }
    double least = COMMON * (Arrays.stream(counts).sum() - counts[0]);
    return IntStream.range(0, column.levels().size())
        .filter(code -> counts[code + 1] >= least)
        .mapToObj(column.levels()::get)
        .sorted()
        .toList();
  }

  /** Returns these bins with no rows. */
  public Histogram emptied() {
    return empty(edges, levels);
  }

  /** Returns this histogram with more rows, in the same bins. */
  public Histogram plus(Column column, double[] copies) {
    double[] sums = counts.toArray();
    IntUnaryOperator binOf;
    if (column instanceof NumberColumn numbers) {
      double[] tops = edges.stream().map(edge -> edge + rounding(edge)).toArray();
      binOf =
          row -> {
            int found = Arrays.binarySearch(tops, numbers.get(row));
            return found < 0 ? ~found : found;
          };
    } else {
      int[] byCode = column.asCategories().levels().stream().mapToInt(this::binOf).toArray();
      binOf = row -> byCode[column.asCategories().code(row)];
    }
    for (int row = 0; row < column.size(); row++) {
      sums[column.isMissing(row) ? sums.length - 1 : binOf.applyAsInt(row)] += copies[row];
    }
    return new Histogram(edges, levels, ImmutableDoubleArray.copyOf(sums));
  }

  /**
   * Returns this histogram with the rows of another. Where the bins differ, that is an estimate.
   */
  public Histogram plus(Histogram other) {
    double[] sums = counts.toArray();
    double placed = 0;
    for (int bin = 0; bin < sums.length - 2; bin++) {
      int same = levels.isEmpty() ? -1 : other.levels.indexOf(levels.get(bin));
      double count =
          levels.isEmpty()
              ? other.upTo(edges.get(bin)) - placed
              : same < 0 ? 0 : other.counts.get(same);
      sums[bin] += Math.max(0, count);
      placed += count;
    }
    sums[sums.length - 2] += Math.max(0, other.present() - placed);
    sums[sums.length - 1] += other.missing();
    return new Histogram(edges, levels, ImmutableDoubleArray.copyOf(sums));
  }

  private int binOf(String level) {
    int bin = levels.indexOf(level);
    return bin < 0 ? levels.size() : bin;
  }

  /**
   * Returns the rows whose number is at most this, as if they were spread evenly between two edges.
   */
  private double upTo(double value) {
    double count = 0;
    for (int bin = 0; bin < edges.length(); bin++) {
      if (value < edges.get(bin)) {
        double from = bin == 0 ? value : edges.get(bin - 1);
        return count
            + counts.get(bin)
                * (value / 2 - from / 2)
                / Math.max(Double.MIN_VALUE, edges.get(bin) / 2 - from / 2);
      }
      count += counts.get(bin);
    }
    return count;
  }

  /**
   * Returns the first edge that a share of the numbers reach, or else the last; or NaN if there is
   * none.
   */
  public double quantile(double share) {
    double upTo = 0;
    for (int bin = 0; bin < edges.length(); bin++) {
      upTo += share(bin);
      if (upTo >= share || bin == edges.length() - 1) {
        return edges.get(bin);
      }
    }
    return Double.NaN;
  }

  /** Returns the rows that have a value. */
  public double present() {
    return counts.subArray(0, counts.length() - 1).stream().sum();
  }

  public double missing() {
    return counts.get(counts.length() - 1);
  }

  public double rows() {
    return present() + missing();
  }

  /** Returns a bin's share of the rows that have a value. */
  public double share(int bin) {
    return counts.get(bin) / present();
  }
}
