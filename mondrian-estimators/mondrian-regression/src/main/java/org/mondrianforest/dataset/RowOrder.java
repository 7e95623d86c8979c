package org.mondrianforest.dataset;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.random.SeededSource;

/** Sorts rows by a hash of their content, so that nothing learned depends on how they arrived. */
// Frozen: saved models depend on these results.
public final class RowOrder {
  private RowOrder() {}

  /** Returns a hash of each row's values. */
  public static long[] hashes(Table features) {
    long[] hashes = new long[features.rows()];
    for (Column column : features.columns()) {
      NumberColumn numbers = column instanceof NumberColumn own ? own.dense() : null;
      for (int row = 0; row < hashes.length; row++) {
        long bits =
            numbers != null
                ? Double.doubleToLongBits(numbers.get(row))
                : column.text(row).hashCode();
        hashes[row] = extend(hashes[row], bits);
      }
    }
    return hashes;
  }

  /** Returns the hash of some values and one more. */
  static long extend(long hash, long bits) {
    return SeededSource.mix(SeededSource.mix(hash + 1) + bits);
  }

  /** Returns the rows in order of hash, then target, then weight, then group. */
  public static int[] sort(long[] hashes, Targets targets) {
    long[] keys = new long[hashes.length];
    Arrays.setAll(keys, row -> (hashes[row] & 0xffffffff00000000L) | row);
    Arrays.sort(keys);
    int[] order = Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    Comparator<Integer> fully =
        Comparator.<Integer>comparingLong(row -> hashes[row])
            .thenComparing(targets::compare)
            .thenComparingDouble(targets::weight)
            .thenComparingLong(targets::group);
    int start = 0;
    for (int end = 1; end <= keys.length; end++) {
      if (end == keys.length || keys[end] >> 32 != keys[start] >> 32) {
        if (end - start > 1) {
          Ints.asList(order).subList(start, end).sort(fully);
        }
        start = end;
      }
    }
    return order;
  }
}
