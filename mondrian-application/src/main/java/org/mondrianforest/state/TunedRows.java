package org.mondrianforest.state;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import org.mondrianforest.dataset.Sorting;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.rows.Rows;

/**
 * A sample of the rows that a recipe was tuned on, which tells how many of them a model has since
 * forgotten. A row's hash leaves with the row, so nothing here can confirm that it was ever held.
 *
 * @param held a hash of each sampled row that is still there, in increasing order
 * @param gone the number of the others
 */
// Frozen: saved models depend on these results.
public record TunedRows(ImmutableIntArray held, int gone) {
  /** Knows of no such row. */
  public static final TunedRows NONE = new TunedRows(ImmutableIntArray.of(), 0);

  /** This many measure a share of a tenth to within a hundredth. */
  private static final int SAMPLE = 1000;

  /** Samples the rows that a recipe has just been tuned on. */
  public static TunedRows of(Rows rows) {
    return new TunedRows(
        ImmutableIntArray.copyOf(Arrays.stream(sortedHashes(rows)).distinct().limit(SAMPLE)), 0);
  }

  private static int[] sortedHashes(Rows rows) {
    long[] hashes = rows.withoutIdentifiers().hashes();
    int[] halves = new int[hashes.length];
    for (int row = 0; row < hashes.length; row++) {
      halves[row] = Long.hashCode(hashes[row]);
      hashes[row] = (long) halves[row] << Integer.SIZE;
    }
    return Vectors.select(halves, Sorting.order(hashes));
  }

  /** Returns this sample once a model has only these rows. */
  TunedRows among(Rows rows) {
    int[] present = held.isEmpty() ? new int[0] : sortedHashes(rows);
    ImmutableIntArray left =
        ImmutableIntArray.copyOf(
            held.stream().filter(hash -> Arrays.binarySearch(present, hash) >= 0));
    return new TunedRows(left, size() - left.length());
  }

  /** Returns the number of rows that were sampled. */
  public int size() {
    return held.length() + gone;
  }
}
