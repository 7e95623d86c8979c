package org.mondrianforest.dataset;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.SeededSource;

/**
 * Deals rows into five folds by their group, or else by a hash of their inputs, so that a row's
 * fold never changes.
 */
// Frozen: saved models depend on these results.
public final class Folds {
  /** The number of folds. */
  public static final int COUNT = 5;

  /** The rows that are estimated together. */
  private static final int BLOCK = 4096;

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
    int[] folds = new int[hashes.length];
    for (int row = 0; row < folds.length; row++) {
      folds[row] = ofHash(hashes[row]);
    }
    return folds;
  }

  static int ofHash(long hash) {
    return (int) Long.remainderUnsigned(SeededSource.mix(hash), COUNT);
  }

  /** Returns the rows that are in one fold, given the fold of each. */
  public static int[] rowsIn(int fold, int[] folds) {
    return rows(fold, folds, 0);
  }

  /** Returns the rows that are in the other folds. */
  public static int[] rowsOutside(int fold, int[] folds) {
    return rows(fold, folds, 1);
  }

  private static int[] rows(int fold, int[] folds, int outside) {
    int[] rows = new int[folds.length];
    int count = 0;
    for (int row = 0; row < folds.length; row++) {
      rows[count] = row;
      count += (((folds[row] ^ fold) - 1) >>> 31) ^ outside;
    }
    return Arrays.copyOf(rows, count);
  }

  /** Estimates rows that are taken to be in one fold, by a model that has not learned it. */
  @FunctionalInterface
  public interface Estimator {
    double[] ofFold(int fold, Table features);
  }

  /** Returns each row's estimate by the model of its own fold. */
  public static double[] byOwnFold(
      Table features, int[] folds, int outputs, Workers workers, Estimator estimator) {
    List<List<Integer>> blocks = new ArrayList<>();
    for (int fold = 0; fold < COUNT; fold++) {
      blocks.addAll(Lists.partition(Ints.asList(rowsIn(fold, folds)), BLOCK));
    }
    double[] estimates = new double[folds.length * outputs];
    workers.forEach(
        blocks.size(),
        block -> {
          int[] rows = Ints.toArray(blocks.get(block));
          Vectors.scatter(
              estimator.ofFold(folds[rows[0]], features.select(rows)), outputs, rows, estimates);
        });
    return estimates;
  }

  /** Returns the folds of so many rows that are all in one. */
  public static int[] all(int fold, int rows) {
    int[] folds = new int[rows];
    Arrays.fill(folds, fold);
    return folds;
  }
}
