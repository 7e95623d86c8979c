package org.mondrianforest.state;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.ensemble.ColumnImportance;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;

/**
 * What a model without rows remembers of their columns.
 *
 * @param importance each input's share
 * @param levels the levels of each category that has no more than 10,000
 */
public record FeatureSummary(double[] importance, Map<String, Set<String>> levels) {
  private static final int MAX_LEVELS = 10_000;

  /** Summarises some rows. */
  public static FeatureSummary of(Recipe recipe, Examples examples, Workers workers) {
    Map<String, Set<String>> levels = levelsOf(examples.features());
    levels.values().removeIf(known -> known.size() > MAX_LEVELS);
    return new FeatureSummary(
        ColumnImportance.of(recipe, examples, workers), ImmutableMap.copyOf(levels));
  }

  /** Returns the levels of each category of a table. */
  public static Map<String, Set<String>> levelsOf(Table features) {
    Map<String, Set<String>> levels = new LinkedHashMap<>();
    for (Column column : features.columns()) {
      if (column instanceof CategoryColumn categories) {
        levels.put(column.name(), ImmutableSet.copyOf(categories.levels()));
      }
    }
    return levels;
  }

  /** Returns this summary with more levels, less any column that now has too many to keep. */
  public FeatureSummary with(Map<String, Set<String>> more) {
    Map<String, Set<String>> joined = new LinkedHashMap<>();
    for (Map.Entry<String, Set<String>> column : levels.entrySet()) {
      Set<String> known = column.getValue();
      Set<String> others = more.get(column.getKey());
      if (others != null && Sets.union(known, others).size() <= MAX_LEVELS) {
        Set<String> all =
            known.containsAll(others) ? known : Sets.union(known, others).immutableCopy();
        joined.put(column.getKey(), all);
      }
    }
    return new FeatureSummary(importance, joined);
  }
}
