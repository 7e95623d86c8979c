package org.mondrianforest.naming;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How a training file was written, where that is not plain from a single row. A model keeps them,
 * so that a row alone is read as it would be among others.
 *
 * @param missing the words that the user gave for a missing value, if any
 * @param byColumn the hints of each column that has any
 * @param rules the rules that the file was read by
 */
public record ParseHints(
    Optional<List<String>> missing,
    ListMultimap<String, ColumnHint> byColumn,
    Set<ReadingRule> rules) {
  /** The hints of a table that was not parsed from text. */
  public static final ParseHints NONE =
      new ParseHints(
          Optional.empty(), ImmutableListMultimap.of(), EnumSet.allOf(ReadingRule.class));

  /** Copies the collections. */
  public ParseHints {
    byColumn = ImmutableListMultimap.copyOf(byColumn);
    rules = Sets.immutableEnumSet(rules);
  }

  /** Returns these hints with some more for a column. */
  public ParseHints plus(String column, List<? extends ColumnHint> more) {
    ListMultimap<String, ColumnHint> hints = LinkedListMultimap.create(byColumn);
    hints.putAll(column, more);
    return with(hints);
  }

  /** Returns these hints with others for the columns. */
  public ParseHints with(ListMultimap<String, ColumnHint> hints) {
    return new ParseHints(missing, hints, rules);
  }

  /** Returns a column's hints. */
  public List<ColumnHint> of(String column) {
    return byColumn.get(column);
  }

  /** Returns a column's hint, if it has one of this kind. */
  public <H extends ColumnHint> Optional<H> of(String column, Class<H> kind) {
    return among(of(column), kind);
  }

  /** Returns the first of some hints that is of a kind. */
  public static <H extends ColumnHint> Optional<H> among(List<ColumnHint> hints, Class<H> kind) {
    for (ColumnHint hint : hints) {
      if (kind.isInstance(hint)) {
        return Optional.of(kind.cast(hint));
      }
    }
    return Optional.empty();
  }
}
