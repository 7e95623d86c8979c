package org.mondrianforest.naming;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a training file was written, where that is not plain from a single row. A model keeps them,
 * so that a row alone is read as it would be among others.
 *
 * @param missing the words that the user gave for a missing value, if any
 * @param byColumn the reader's own note of a column's decimal mark, or its order of day and month,
 *     or how it writes times
 * @param version1 whether the model is of format version 1, whose files are read by the rules that
 *     it was trained under
 */
public record ParseHints(
    Optional<List<String>> missing, Map<String, String> byColumn, boolean version1) {
  /** The hints of a table that was not parsed from text. */
  public static final ParseHints NONE = new ParseHints(Optional.empty(), Map.of(), false);

  private static final String NUMBERS = "numbers";

  /** Copies the map. */
  public ParseHints {
    byColumn = ImmutableMap.copyOf(byColumn);
  }

  /** Returns these hints with a column noted as all-numeric labels, in which "-" is missing. */
  public ParseHints withNumericLabels(String column) {
    Map<String, String> notes = new LinkedHashMap<>(byColumn);
    notes.put(column, NUMBERS);
    return with(notes);
  }

  /** Returns these hints with other notes of the columns. */
  public ParseHints with(Map<String, String> notes) {
    return new ParseHints(missing, notes, version1);
  }

  /** Tells whether a column of labels was read as numbers. */
  public boolean hasNumericLabels(String column) {
    return NUMBERS.equals(byColumn.get(column));
  }
}
