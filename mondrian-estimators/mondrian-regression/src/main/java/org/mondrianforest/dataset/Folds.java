package org.mondrianforest.dataset;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.random.SeededSource;

/** Deals rows into five folds by a hash of their inputs, so that a row's fold never changes. */
// Frozen: model files of version 2 depend on these results.
public final class Folds {
  /** The number of folds. */
  public static final int COUNT = 5;

  private Folds() {}

  /**
   * Returns the fold of each row. Fold 0 is the fifth that a large table holds out, except where
   * inputs repeat.
   */
  public static int[] of(Table features) {
    return of(RowOrder.hashes(features));
  }

  static int[] of(long[] hashes) {
    return Arrays.stream(hashes)
        .mapToInt(hash -> (int) Long.remainderUnsigned(SeededSource.mix(hash), COUNT))
        .toArray();
  }

  /** Returns the rows that are in one fold, given the fold of each. */
  public static int[] rowsIn(int fold, int[] folds) {
    return IntStream.range(0, folds.length).filter(row -> folds[row] == fold).toArray();
  }
}
