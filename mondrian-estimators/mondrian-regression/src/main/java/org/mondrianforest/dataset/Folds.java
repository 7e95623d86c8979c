package org.mondrianforest.dataset;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.random.SeededSource;

/**
 * Deals rows into five folds by their group, or else by a hash of their inputs, so that a row's
 * fold never changes.
 */
// Frozen: saved models depend on these results.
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

  /** Returns the fold of each row, in which the rows of a group stay together. */
  public static int[] of(Table features, Targets targets) {
    return targets.areGrouped() ? ofGroups(targets) : of(features);
  }

  static int[] ofGroups(Targets targets) {
    return IntStream.range(0, targets.rows())
        .map(row -> (int) Long.remainderUnsigned(targets.group(row), COUNT))
        .toArray();
  }

  /**
   * Returns folds that leave rows outside each of them: by inputs, where the groups all share one.
   */
  public static int[] forBoosters(Table features, Targets targets) {
    int[] folds = of(features, targets);
    return targets.areGrouped() && Ints.min(folds) == Ints.max(folds) ? of(features) : folds;
  }

  static int[] of(long[] hashes) {
    return Arrays.stream(hashes).mapToInt(Folds::ofHash).toArray();
  }

  static int ofHash(long hash) {
    return (int) Long.remainderUnsigned(SeededSource.mix(hash), COUNT);
  }

  /** Returns the rows that are in one fold, given the fold of each. */
  public static int[] rowsIn(int fold, int[] folds) {
    return IntStream.range(0, folds.length).filter(row -> folds[row] == fold).toArray();
  }
}
