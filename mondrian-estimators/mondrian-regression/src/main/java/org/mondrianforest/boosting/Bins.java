package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Comparators;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Comparator;
import org.mondrianforest.dataset.EdgeSearch;
import org.mondrianforest.dataset.Sorting;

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

  /** Returns the bin of each value. */
  public byte[] assign(double[] values) {
    EdgeSearch search = new EdgeSearch(edges.toArray());
    byte[] bins = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bins[i] = (byte) search.countBelow(values[i]);
    }
    return bins;
  }

  /** Returns the bin of a value. */
  public int of(double value) {
    int bin = 0;
    for (int span = count(); span > 1; span -= span / 2) {
      bin += span / 2 & -EdgeSearch.passes(value, edges.get(bin + span / 2 - 1));
    }
    return bin;
  }
}
