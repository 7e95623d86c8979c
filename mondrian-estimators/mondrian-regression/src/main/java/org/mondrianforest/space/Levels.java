package org.mondrianforest.space;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.mondrianforest.data.Column;

/** Counts the levels of a category. */
final class Levels {
  private Levels() {}

  /** Returns each level's count, commonest first and then by name. Missing is the empty name. */
  static ImmutableMap<String, Integer> byFrequency(Column column) {
    Map<String, Integer> counts = new HashMap<>();
    for (int row = 0; row < column.size(); row++) {
      counts.merge(column.text(row), 1, Integer::sum);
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
  static Coordinate byCount(Column column) {
    ImmutableMap<String, Integer> counts = byFrequency(column);
    double most = StrictMath.log1p(Collections.max(counts.values()));
    Map<String, Integer> repeated = Maps.filterValues(counts, count -> count > 1);
    return new Coordinate.Ranked(
        ImmutableMap.copyOf(
            Maps.transformValues(repeated, count -> StrictMath.log1p(count) / most)),
        StrictMath.log1p(1) / most);
  }
}
