package org.mondrianforest.boosting.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.boosting.BinnedColumn;
import org.mondrianforest.boosting.Bins;

/**
 * Up to four axes that share one histogram, in which their bins lie end to end. A row's places in
 * it are packed in one long, so that counting the row takes a single load.
 *
 * <p>Axes of a few bins are counted together, in one joint histogram that lies after the others.
 * That takes one addition for all of them, and their own histograms are then read off it.
 */
final class AxisGroup {
  static final int SIZE = 4;

  /**
   * The length of a histogram. It is a power of two, so that a mask can stand in for a check of
   * bounds.
   */
  static final int ENTRIES = SIZE * Bins.MAX;

  // A joint histogram has at most so many entries, and the table at least so many rows for each.
  private static final int MAX_JOINT = 100;
  private static final int MIN_ROWS_EACH = 64;

  /** The number of the first axis. */
  final int first;

  /** Where each axis's bins start in the histogram, and then where the last one's end. */
  final int[] starts;

  private final long[] places;
  private final int placesEach;

  /**
   * For each axis that is counted jointly, the place of its bin in each entry of the joint
   * histogram.
   */
  private final int[][] margins;

  private final int jointEntries;

  private AxisGroup(BinnedColumn[] columns, int first) {
    this.first = first;
    starts = new int[Math.min(SIZE, columns.length - first) + 1];
    places = new long[columns[0].bins.length];
    for (int i = 0; i < axes(); i++) {
      starts[i + 1] = starts[i] + columns[first + i].binCount;
    }
    List<Integer> joint = jointAxes();
    jointEntries =
        joint.isEmpty() ? 0 : joint.stream().mapToInt(this::bins).reduce(1, Math::multiplyExact);
    margins = new int[joint.size()][jointEntries];
    int used = joint.isEmpty() ? 0 : 1;
    int stride = 1;
    for (int i = 0; i < axes(); i++) {
      byte[] bins = columns[first + i].bins;
      int index = joint.indexOf(i);
      if (index < 0) {
        addPlaces(bins, starts[i], 1, used++);
      } else {
        addPlaces(bins, index == 0 ? starts[axes()] : 0, stride, 0);
        for (int entry = 0; entry < jointEntries; entry++) {
          margins[index][entry] = starts[i] + entry / stride % bins(i);
        }
        stride *= bins(i);
      }
    }
    placesEach = used;
  }

  /** Gathers some axes into groups. */
  static AxisGroup[] of(BinnedColumn[] columns) {
    AxisGroup[] groups = new AxisGroup[(columns.length + SIZE - 1) / SIZE];
    Arrays.setAll(groups, i -> new AxisGroup(columns, i * SIZE));
    return groups;
  }

  /** Returns the axes to count jointly, in order. They are two or more, or none. */
  private List<Integer> jointAxes() {
    int most = Math.min(MAX_JOINT, places.length / MIN_ROWS_EACH);
    List<Integer> joint = new ArrayList<>();
    int entries = 1;
    for (int i :
        IntStream.range(0, axes()).boxed().sorted(Comparator.comparingInt(this::bins)).toList()) {
      entries *= bins(i);
      if (entries > most) {
        break;
      }
      joint.add(i);
    }
    return joint.size() < 2 ? List.of() : joint.stream().sorted().toList();
  }

  private void addPlaces(byte[] bins, int start, int stride, int position) {
    for (int row = 0; row < places.length; row++) {
      places[row] += (long) (start + stride * bins[row]) << (Short.SIZE * position);
    }
  }

  int axes() {
    return starts.length - 1;
  }

  private int bins(int axis) {
    return starts[axis + 1] - starts[axis];
  }

  /**
   * Writes, for each bin of each axis, the sum of a lane over those of some rows that lie in it or
   * before it.
   */
  void count(long[] lane, int[] sample, int from, int to, long[] sums) {
    int joint = starts[axes()];
    Arrays.fill(sums, 0, joint + jointEntries, 0);
    add(lane, sample, from, to, sums);
    for (int[] margin : margins) {
      for (int entry = 0; entry < margin.length; entry++) {
        sums[margin[entry]] += sums[joint + entry];
      }
    }
    for (int axis = 0; axis < axes(); axis++) {
      long sum = 0;
      for (int i = starts[axis]; i < starts[axis + 1]; i++) {
        sum += sums[i];
        sums[i] = sum;
      }
    }
  }

  /** Each row is read before the last is added, as the JIT moves no load ahead of a store. */
  private void add(long[] lane, int[] sample, int from, int to, long[] sums) {
    long[] byRow = places;
    int each = placesEach;
    long packed = 0;
    long pair = 0;
    for (int i = from; i < to; i++) {
      int row = sample[i];
      long nextPacked = byRow[row];
      long nextPair = lane[row];
      add(pair, packed, each, sums);
      packed = nextPacked;
      pair = nextPair;
    }
    add(pair, packed, each, sums);
  }

  private static void add(long pair, long packed, int each, long[] sums) {
    int mask = sums.length - 1;
    sums[(int) packed & mask] += pair;
    if (each > 1) {
      sums[(int) (packed >>> 16) & mask] += pair;
    }
    if (each > 2) {
      sums[(int) (packed >>> 32) & mask] += pair;
    }
    if (each > 3) {
      sums[(int) (packed >>> 48) & mask] += pair;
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
