package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Comparators;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Comparator;
import org.mondrianforest.dataset.Sorting;

/**
 * Sorts numbers into at most 128 bins.
 *
 * @param edges increasing numbers; a value's bin is the number of edges below it
 */
public record Bins(ImmutableDoubleArray edges) {
  public static final int MAX = 128;

  private static final int BY_WIDTH = 32;
  private static final int CELLS_AN_EDGE = 8;

  public Bins {
    checkArgument(
        edges.length() < MAX
            && edges.stream().allMatch(Double::isFinite)
            && Comparators.isInOrder(edges.asList(), Comparator.naturalOrder()),
        "the bins are out of range");
  }

  /** Cuts at quantiles, which resolve a crowd of values, and at equal widths, for the tails. */
  public static Bins of(double[] sample) {
    double[] sorted = Sorting.sorted(sample);
    int last = sorted.length - 1;
    int distinct = 0;
    for (int i = 0; i < last; i++) {
      distinct += sorted[i] < sorted[i + 1] ? 1 : 0;
    }
    ImmutableDoubleArray.Builder edges = ImmutableDoubleArray.builder();
    double width = (sorted[last] - sorted[0]) / BY_WIDTH;
    int quantile = 0;
    for (int i = 0; i < last; i++) {
      int next = (int) ((i + 1L) * (MAX - BY_WIDTH - 1) / sorted.length);
      boolean apart =
          Math.floor((sorted[i] - sorted[0]) / width)
              < Math.floor((sorted[i + 1] - sorted[0]) / width);
      if (sorted[i] < sorted[i + 1] && (distinct < MAX || next > quantile || apart)) {
        edges.add(sorted[i] / 2 + sorted[i + 1] / 2);
        quantile = next;
      }
    }
    return new Bins(edges.build().trimmed());
  }

  public int count() {
    return edges.length() + 1;
  }

  /**
   * Returns the bin of each value. A grid of equal cells says how many edges lie in earlier cells,
   * and few cells hold more than one edge.
   */
  public byte[] assign(double[] values) {
    byte[] bins = new byte[values.length];
    if (edges.isEmpty()) {
      return bins;
    }
    double[] table = Arrays.copyOf(edges.toArray(), count());
    table[edges.length()] = Double.POSITIVE_INFINITY;
    double least = table[0];
    byte[] before = new byte[CELLS_AN_EDGE * edges.length()];
    int last = before.length - 1;
    double scale = last / Math.max(1e-12, table[edges.length() - 1] - least);
    for (int edge = 0, from = 0; edge < table.length; edge++) {
      int to = cell(table[edge], least, scale, last) + 1;
      Arrays.fill(before, from, Math.max(from, to), (byte) edge);
      from = Math.max(from, to);
    }
    for (int i = 0; i < values.length; i++) {
      double value = values[i];
      int bin = before[cell(value, least, scale, last)];
      bin = Math.min(edges.length(), bin + passes(value, table[bin]));
      while (table[bin] < value) {
        bin++;
      }
      bins[i] = (byte) bin;
    }
    return bins;
  }

  private static int cell(double value, double least, double scale, int last) {
    return Math.max(0, Math.min(last, (int) ((value - least) * scale)));
  }

  /** Returns 1 for a value above an edge, and otherwise 0, with no branch to mispredict. */
  private static int passes(double value, double edge) {
    return (int) (Double.doubleToRawLongBits(edge - value) >>> 63);
  }

  /** Returns the bin of a value. */
  public int of(double value) {
    int bin = 0;
    for (int span = count(); span > 1; span -= span / 2) {
      bin += span / 2 & -passes(value, edges.get(bin + span / 2 - 1));
    }
    return bin;
  }
}
