package org.mondrianforest.state;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.space.ColumnRules;

/**
 * What a model remembers of the columns of its rows.
 *
 * @param importance each input's share
 * @param levels the levels of each category that has no more than 10,000
 * @param ranges the range of each input and of the target, where they are known
 * @param typical made-up rows that stand for the inputs, where they are known
 * @param histograms how the values of each input are spread, where that is known
 * @param fingerprint the sum of the rows' {@link Rows#fingerprint}, where that is known
 */
public record FeatureSummary(
    double[] importance,
    Map<String, Set<String>> levels,
    Map<String, ColumnRange> ranges,
    Optional<Table> typical,
    Map<String, Histogram> histograms,
    OptionalLong fingerprint) {
  /** Knows nothing. */
  public static final FeatureSummary NONE =
      new FeatureSummary(
          new double[0], Map.of(), Map.of(), Optional.empty(), Map.of(), OptionalLong.empty());

  private static final int MAX_LEVELS = 10_000;

  /**
   * Summarises some rows, of which there must be one, but for what is quick to work out from them.
   */
  public static FeatureSummary of(Rows rows, double[] importance) {
    return new FeatureSummary(
        importance,
        Map.of(),
        ColumnRange.of(rows),
        Optional.of(TypicalRows.of(rows)),
        Map.of(),
        OptionalLong.empty());
  }

  /**
   * Returns this summary with the levels and the bins of some rows, for a model that will not keep
   * them. No row is counted until it is {@link #with(Rows) added}.
   */
  public FeatureSummary preparedFor(Rows rows, ColumnRules rules) {
    Map<String, Set<String>> few =
        Maps.filterEntries(
            levelsOf(rows.features()),
            known ->
                known.getValue().size() <= MAX_LEVELS && !rules.text().contains(known.getKey()));
    Map<String, Histogram> bins =
        Maps.transformValues(Histogram.of(rows.features(), rows.copies()), Histogram::emptied);
    return new FeatureSummary(
        importance,
        ImmutableMap.copyOf(few),
        ranges,
        typical,
        ImmutableMap.copyOf(bins),
        OptionalLong.of(0));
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

  /** Returns this summary with more rows. */
  public FeatureSummary with(Rows more) {
    Map<String, Histogram> counted = new LinkedHashMap<>(histograms);
    counted.replaceAll((name, bins) -> bins.plus(more.features().column(name), more.copies()));
    return with(
        levelsOf(more.features()),
        ColumnRange.of(more),
        counted,
        OptionalLong.of(more.fingerprint()));
  }

  /** Returns this summary with the rows of another. */
  public FeatureSummary with(FeatureSummary other) {
    Map<String, Histogram> counted =
        new LinkedHashMap<>(Maps.filterKeys(histograms, other.histograms::containsKey));
    counted.replaceAll((name, bins) -> bins.plus(requireNonNull(other.histograms.get(name))));
    return with(other.levels, other.ranges, counted, other.fingerprint);
  }

  /** Leaves out what only one side knows, and any column that now has too many levels to keep. */
  private FeatureSummary with(
      Map<String, Set<String>> more,
      Map<String, ColumnRange> moreRanges,
      Map<String, Histogram> counted,
      OptionalLong moreFingerprint) {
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
    OptionalLong sum =
        fingerprint.isPresent() && moreFingerprint.isPresent()
            ? OptionalLong.of(fingerprint.getAsLong() + moreFingerprint.getAsLong())
            : OptionalLong.empty();
    return new FeatureSummary(
        importance, joined, wider, typical, ImmutableMap.copyOf(counted), sum);
  }
}
