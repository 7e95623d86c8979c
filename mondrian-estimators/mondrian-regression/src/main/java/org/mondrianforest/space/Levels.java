package org.mondrianforest.space;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.dataset.Categories;

/** Counts the levels of a category. */
final class Levels {
  private Levels() {}

  /** Returns each level's count, commonest first and then by name. Missing is the empty name. */
  static ImmutableMap<String, Integer> byFrequency(CategoryColumn column) {
    int[] byCode = Categories.counts(column);
    Map<String, Integer> counts = new HashMap<>();
    for (int level = 0; level < byCode.length; level++) {
      if (byCode[level] > 0) {
        counts.put(name(column, level), byCode[level]);
      }
    }
    Comparator<Map.Entry<String, Integer>> byCount = Map.Entry.comparingByValue();
    Comparator<Map.Entry<String, Integer>> order =
        byCount.reversed().thenComparing(Map.Entry::getKey);
    return ImmutableMap.copyOf(counts.entrySet().stream().sorted(order).toList());
  }

  /**
   * Returns a coordinate that rises with the logarithm of a level's count. Unseen levels count as
   * one row.
   */
  static Coordinate byCount(CategoryColumn column) {
    ImmutableMap<String, Integer> counts = byFrequency(column);
    double most = StrictMath.log1p(Collections.max(counts.values()));
    Map<String, Integer> repeated = Maps.filterValues(counts, count -> count > 1);
    return new Coordinate.Ranked(
        ImmutableMap.copyOf(
            Maps.transformValues(repeated, count -> StrictMath.log1p(count) / most)),
        StrictMath.log1p(1) / most);
  }

  /**
   * Returns the name of a level, given its code plus one. Missing values come first, with the empty
   * name.
   */
  static String name(CategoryColumn column, int level) {
    return level == 0 ? "" : column.levels().get(level - 1);
  }
}
