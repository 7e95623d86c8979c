package org.mondrianforest.dataset;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mondrianforest.data.Targets;

/** The rows of each group of some targets, with the groups in increasing order. Immutable. */
public final class Groups {
  private final int[] ofRow;
  private final int[][] members;

  /** Gathers the groups. Targets that have none count as one group. */
  public Groups(Targets targets) {
    long[] all = IntStream.range(0, targets.rows()).mapToLong(targets::group).toArray();
    long[] sorted = all.clone();
    Arrays.sort(sorted);
    long[] distinct =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
            .mapToLong(i -> sorted[i])
            .toArray();
    ofRow = Arrays.stream(all).mapToInt(group -> Arrays.binarySearch(distinct, group)).toArray();
    int[] sizes = new int[distinct.length];
    for (int group : ofRow) {
      sizes[group]++;
    }
    members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int row = ofRow.length - 1; row >= 0; row--) {
      members[ofRow[row]][--sizes[ofRow[row]]] = row;
    }
  }

  public int count() {
    return members.length;
  }

  /** Returns the index of a row's group. */
  public int of(int row) {
    return ofRow[row];
  }

  /** Returns the rows of a group, which the caller must not change. */
  public int[] rows(int group) {
    return members[group];
  }

  /**
   * Returns how many rows of some targets tell as much as one independent row would. It is 1 where
   * there are no groups.
   */
  public static double designEffect(Targets targets) {
    if (!targets.areGrouped()) {
      return 1;
    }
    double[] first =
        IntStream.range(0, targets.rows()).mapToDouble(row -> targets.get(row, 0)).toArray();
    return first.length / new Groups(targets).effectiveSize(first);
  }

  /**
   * Returns how many independent values would give as steady a mean as these do, one for each row.
   * It is the number of rows where the groups tell nothing, and about the number of groups where a
   * group's values are equal.
   */
  public double effectiveSize(double[] values) {
    double mean = Stats.meanOf(values);
    double byRow = 0;
    double byGroup = 0;
    for (int[] rows : members) {
      double sum = 0;
      for (int row : rows) {
        sum += values[row] - mean;
        byRow += (values[row] - mean) * (values[row] - mean);
      }
      byGroup += sum * sum;
    }
    return byGroup > byRow ? values.length * (byRow / byGroup) : values.length;
  }
}
