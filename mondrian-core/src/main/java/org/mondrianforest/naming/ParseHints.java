package org.mondrianforest.naming;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * How a training file was written, where that is not plain from a single row. A model keeps them,
 * so that a row alone is read as it would be among others.
 *
 * @param missing the words that the user gave for a missing value, if any
 * @param byColumn the hint of each column that has one
 * @param rules the rules that the file was read by
 */
public record ParseHints(
    Optional<List<String>> missing, Map<String, ColumnHint> byColumn, Set<ReadingRule> rules) {
  /** The hints of a table that was not parsed from text. */
  public static final ParseHints NONE =
      new ParseHints(Optional.empty(), Map.of(), EnumSet.allOf(ReadingRule.class));

  /** Copies the collections. */
  public ParseHints {
    byColumn = ImmutableMap.copyOf(byColumn);
    rules = Sets.immutableEnumSet(rules);
  }

  /** Returns these hints with a column noted as all-numeric labels. */
  public ParseHints withNumericLabels(String column) {
    Map<String, ColumnHint> hints = new LinkedHashMap<>(byColumn);
    hints.put(column, new ColumnHint.NumericLabels());
    return with(hints);
  }

  /** Returns these hints with others for the columns. */
  public ParseHints with(Map<String, ColumnHint> hints) {
    return new ParseHints(missing, hints, rules);
  }

  /** Returns a column's hint, if it has one of this kind. */
  public <H extends ColumnHint> Optional<H> of(String column, Class<H> kind) {
    return Optional.ofNullable(byColumn.get(column)).filter(kind::isInstance).map(kind::cast);
  }
}
