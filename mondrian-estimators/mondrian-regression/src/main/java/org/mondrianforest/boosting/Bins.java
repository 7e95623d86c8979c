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
  public static final int MAX = 128;

  private static final int BY_WIDTH = 32;

  public Bins {
    checkArgument(
        edges.length() < MAX && edges.stream().allMatch(Double::isFinite),
        "the bins are out of range");
  }

  /** Cuts at quantiles, which resolve a crowd of values, and at equal widths, for the tails. */
  public static Bins of(double[] sample) {
    double[] sorted = sample.clone();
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

  public int count() {
    return edges.length() + 1;
  }

  /**
   * Returns the bin of each value. The values search side by side, so that no step waits for the
   * last.
   */
  public byte[] assign(double[] values) {
    double[] table = Arrays.copyOf(edges.toArray(), MAX);
    byte[] bins = new byte[values.length];
    for (int span = count(); span > 1; span -= span / 2) {
      int half = span / 2;
      for (int i = 0; i < values.length; i++) {
        double edge = table[(bins[i] + half - 1) & (MAX - 1)];
        bins[i] += (byte) (half & (int) (Double.doubleToRawLongBits(edge - values[i]) >> 63));
      }
    }
    return bins;
  }

  /** Returns the bin of a value. The search has no branch to mispredict. */
  public int of(double value) {
    int bin = 0;
    for (int span = count(); span > 1; span -= span / 2) {
      int passes = (int) (Double.doubleToRawLongBits(edges.get(bin + span / 2 - 1) - value) >> 63);
      bin += span / 2 & passes;
    }
    return bin;
  }
}
