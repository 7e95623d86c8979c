package org.mondrianforest.boosting;

import java.util.Arrays;

/**
 * Up to four axes that share one histogram, in which their bins lie end to end. A row's four places
 * in it are packed in one long, so that counting the row takes a single load.
 */
final class AxisGroup {
  static final int SIZE = 4;

  /**
   * The length of a histogram. It is a power of two, so that a mask can stand in for a check of
   * bounds.
   */
  static final int ENTRIES = SIZE * Bins.MAX;

  /** The number of the first axis. */
  final int first;

  /** Where each axis's bins start in the histogram, and then where the last one's end. */
  final int[] starts;

  private final long[] places;

  private AxisGroup(BinnedColumn[] columns, int first) {
    this.first = first;
    starts = new int[Math.min(SIZE, columns.length - first) + 1];
    places = new long[columns[0].bins.length];
    for (int i = 0; i < axes(); i++) {
      starts[i + 1] = starts[i] + columns[first + i].binCount;
      byte[] bins = columns[first + i].bins;
      for (int row = 0; row < places.length; row++) {
        places[row] |= (long) (starts[i] + bins[row]) << (Short.SIZE * i);
      }
    }
    // A group of fewer axes counts the missing ones into entries of their own, which nothing reads.
    for (int i = axes(); i < SIZE; i++) {
      for (int row = 0; row < places.length; row++) {
        places[row] |= (long) (ENTRIES - i) << (Short.SIZE * i);
      }
    }
  }

  /** Gathers some axes into groups. */
  static AxisGroup[] of(BinnedColumn[] columns) {
    AxisGroup[] groups = new AxisGroup[(columns.length + SIZE - 1) / SIZE];
    Arrays.setAll(groups, i -> new AxisGroup(columns, i * SIZE));
    return groups;
  }

  int axes() {
    return starts.length - 1;
  }

  /**
   * Writes, for each bin of each axis, the sum of a lane over those of some rows that lie in it or
   * before it.
   */
  void count(long[] lane, int[] sample, int from, int to, long[] sums) {
    Arrays.fill(sums, 0, starts[axes()], 0);
    long[] byRow = places;
    int mask = sums.length - 1;
    for (int i = from; i < to; i++) {
      int row = sample[i];
      long pair = lane[row];
      long four = byRow[row];
      sums[(int) four & mask] += pair;
      sums[(int) (four >>> 16) & mask] += pair;
      sums[(int) (four >>> 32) & mask] += pair;
      sums[(int) (four >>> 48) & mask] += pair;
    }
    for (int axis = 0; axis < axes(); axis++) {
      long sum = 0;
      for (int i = starts[axis]; i < starts[axis + 1]; i++) {
        sum += sums[i];
        sums[i] = sum;
      }
    }
  }

  /** Writes the histogram of the rows of a whole that are not in a part. */
  void subtract(long[] whole, long[] part, long[] rest) {
    int end = starts[axes()];
    for (int i = 0; i < end; i++) {
      rest[i] = whole[i] - part[i];
    }
  }
}
