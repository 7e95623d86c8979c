package org.mondrianforest.state;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.rows.Rows;

/**
 * What a model remembers of the columns of its rows.
 *
 * @param importance each input's share
 * @param levels the levels of each category that has no more than 10,000
 * @param ranges the range of each input and of the target, where they are known
 * @param typical made-up rows that stand for the inputs, where they are known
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

  /** Summarises some rows, of which there must be one, but for their levels. */
  public static FeatureSummary of(Rows rows, double[] importance) {
    return new FeatureSummary(
        importance, Map.of(), ColumnRange.of(rows), Optional.of(TypicalRows.of(rows)));
  }

  /** Returns this summary with the levels of some inputs, for a model that will not keep those. */
  public FeatureSummary withLevelsOf(Table features) {
    Map<String, Set<String>> few =
        Maps.filterValues(levelsOf(features), known -> known.size() <= MAX_LEVELS);
    return new FeatureSummary(importance, ImmutableMap.copyOf(few), ranges, typical);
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
