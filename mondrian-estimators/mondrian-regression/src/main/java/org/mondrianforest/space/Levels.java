package org.mondrianforest.space;

import com.google.common.collect.ImmutableMap;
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
}
