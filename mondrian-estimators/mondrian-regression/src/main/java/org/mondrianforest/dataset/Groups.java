package org.mondrianforest.dataset;

import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.data.Targets;

/** The rows of each group of some targets, with the groups in increasing order. Immutable. */
public final class Groups {
  private final int[] ofRow;
  private final int[][] members;

  /** Gathers the groups. Targets that have none count as one group. */
  public Groups(Targets targets) {
    long[] all = new long[targets.rows()];
    for (int row = 0; row < all.length; row++) {
      all[row] = targets.group(row);
    }
    int[] order = Sorting.order(all);
    ofRow = new int[all.length];
    List<int[]> found = new ArrayList<>();
    for (int start = 0, end = 0; start < all.length; start = end) {
      for (; end < all.length && all[order[end]] == all[order[start]]; end++) {
        ofRow[order[end]] = found.size();
      }
      found.add(Arrays.copyOfRange(order, start, end));
    }
    members = found.toArray(int[][]::new);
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

  /** Returns the first row of each group. */
  public int[] firstRows() {
    return IntStream.range(0, count()).map(group -> rows(group)[0]).toArray();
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
