package org.mondrianforest.dataset;

import java.util.Comparator;
import java.util.List;
import org.mondrianforest.data.CategoryColumn;

/** Counts and samples the levels of a column of categories. */
public final class Categories {
  private Categories() {}

  /** Returns the rows of each level, by its code plus one. So the missing values come first. */
  public static int[] counts(CategoryColumn column) {
    int[] counts = new int[column.levels().size() + 1];
    for (int row = 0; row < column.size(); row++) {
      counts[column.code(row) + 1]++;
    }
    return counts;
  }

  /** Tells whether the levels have fewer than two rows each. */
  public static boolean hardlyRepeat(CategoryColumn column) {
    return 2L * column.levels().size() > column.size() - column.missingCount();
  }

  /** Returns at most so many levels, which are chosen by their hashes and not by their order. */
  public static List<String> sample(List<String> levels, int most) {
    return levels.stream().sorted(Comparator.comparingInt(String::hashCode)).limit(most).toList();
  }
}
