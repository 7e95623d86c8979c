package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;

/**
 * Sorts numbers into at most 128 bins.
 *
 * @param edges increasing numbers; a value's bin is the number of edges below it
 */
public record Bins(ImmutableDoubleArray edges) {
  static final int MAX = 128;

  private static final int BY_WIDTH = 32;
  private static final int MAX_SORTED = 8192;

  /** Checks the edges. */
  public Bins {
    checkArgument(
        edges.length() < MAX && edges.stream().allMatch(Double::isFinite),
        "the bins are out of range");
  }

  /** Cuts at quantiles, which resolve a crowd of values, and at equal widths, for the tails. */
  static Bins of(double[] values) {
    double[] sorted = new double[Math.min(MAX_SORTED, values.length)];
    Arrays.setAll(sorted, i -> values[(int) ((long) i * values.length / sorted.length)]);
    Arrays.sort(sorted);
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

  int count() {
    return edges.length() + 1;
  }

  /** Writes the bin of each value, from an index on. */
  void assign(double[] values, byte[] out, int at) {
    for (int i = 0; i < values.length; i++) {
      out[at + i] = (byte) of(values[i]);
    }
  }

  /** Returns the bin of a value. The search has no branch to mispredict. */
  int of(double value) {
    int bin = 0;
    for (int span = count(); span > 1; span -= span / 2) {
      int passes = (int) (Double.doubleToRawLongBits(edges.get(bin + span / 2 - 1) - value) >> 63);
      bin += span / 2 & passes;
    }
    return bin;
  }
}
