package org.mondrianforest.state;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.ensemble.ColumnImportance;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.Rows;

/**
 * What a model without rows remembers of their columns.
 *
 * @param importance each input's share
 * @param levels the levels of each category that has no more than 10,000
 * @param ranges the range of each input and of the target; none in a file of format version 1
 * @param typical made-up rows that stand for the inputs; none in such a file
 */
public record FeatureSummary(
    double[] importance,
    Map<String, Set<String>> levels,
    Map<String, ColumnRange> ranges,
    Optional<Table> typical) {
  /** Knows nothing. */
  public static final FeatureSummary NONE =
      new FeatureSummary(new double[0], Map.of(), Map.of(), Optional.empty());

  private static final int MAX_LEVELS = 10_000;

  /** Summarises some rows of a model, which are also given as examples. */
  public static FeatureSummary of(ModelState state, Rows rows, Examples examples, Workers workers) {
    Map<String, Set<String>> levels = levelsOf(examples.features());
    levels.values().removeIf(known -> known.size() > MAX_LEVELS);
    return new FeatureSummary(
        ColumnImportance.of(state.recipe(), examples, state.preset().rowsForImportance(), workers),
        ImmutableMap.copyOf(levels),
        ColumnRange.of(rows),
        Optional.of(rows).filter(some -> some.size() > 0).map(TypicalRows::of));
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

  /** Returns this summary with the levels and the ranges of more rows. */
  public FeatureSummary with(Rows more) {
    return with(levelsOf(more.features()), ColumnRange.of(more));
  }

  /** Returns this summary with the levels and the ranges of another. */
  public FeatureSummary with(FeatureSummary other) {
    return with(other.levels, other.ranges);
  }

  /** Leaves out what only one side knows, and any column that now has too many levels to keep. */
  private FeatureSummary with(Map<String, Set<String>> more, Map<String, ColumnRange> moreRanges) {
    Map<String, ColumnRange> wider = new LinkedHashMap<>(ranges);
    wider.keySet().retainAll(moreRanges.keySet());
    wider.replaceAll((name, range) -> range.union(requireNonNull(moreRanges.get(name))));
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
    return new FeatureSummary(importance, joined, wider, typical);
  }
}
