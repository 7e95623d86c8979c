package org.mondrianforest.dataset;

import com.google.common.primitives.Ints;
import java.util.Comparator;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.random.SeededSource;

/** Sorts rows by a hash of their content, so that nothing learned depends on how they arrived. */
// Frozen: saved models depend on these results.
public final class RowOrder {
  /** Half of a hash parts nearly all rows, in half the time. */
  private static final long UPPER_HALF = -1L << 33;

  private RowOrder() {}

  /** Returns a hash of each row's values. */
  public static long[] hashes(Table features) {
    long[] hashes = new long[features.rows()];
    for (Column column : features.columns()) {
      if (column instanceof NumberColumn numbers) {
        extend(hashes, numbers.dense());
      } else {
        for (int row = 0; row < hashes.length; row++) {
          hashes[row] = extend(hashes[row], column.text(row).hashCode());
        }
      }
    }
    return hashes;
  }

  private static void extend(long[] hashes, NumberColumn numbers) {
    for (int row = 0; row < hashes.length; row++) {
      hashes[row] = extend(hashes[row], Double.doubleToLongBits(numbers.get(row)));
    }
  }

  /** Returns the hash of some values and one more. */
  static long extend(long hash, long bits) {
    return SeededSource.mix(SeededSource.mix(hash + 1) + bits);
  }

  /** Returns the rows in order of hash, then target, then weight, then group. */
  public static int[] sort(long[] hashes, Targets targets) {
    long[] keys = new long[hashes.length];
    for (int row = 0; row < keys.length; row++) {
      keys[row] = hashes[row] & UPPER_HALF;
    }
    int[] order = Sorting.order(keys);
    Comparator<Integer> fully =
        Comparator.<Integer>comparingLong(row -> hashes[row])
            .thenComparing(targets::compare)
            .thenComparingDouble(targets::weight)
            .thenComparingLong(targets::group);
    int start = 0;
    for (int end = 1; end <= keys.length; end++) {
      if (end == keys.length || keys[order[end]] != keys[order[start]]) {
        if (end - start > 1) {
          Ints.asList(order).subList(start, end).sort(fully);
        }
        start = end;
      }
    }
    return order;
  }
}
