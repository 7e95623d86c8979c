package org.mondrianforest.prediction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.mondrianforest.conformal.UnusualValues;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts the rows with inputs that a model was not prepared for, and gives one warning for each
 * kind. For one thread.
 */
public final class InputWarnings {
  private static final Logger log = LoggerFactory.getLogger(InputWarnings.class);

  /** The rows that have one kind of input, and the columns where it was found. */
  private static final class Tally {
    private final Map<Integer, String> columns = new TreeMap<>();
    private final Map<String, Long> rowsByColumn = new HashMap<>();
    private long rows;

    void add(Table features, IntFunction<BitSet> rowsIn) {
      BitSet all = new BitSet(0);
      for (int column = 0; column < features.columns().size(); column++) {
        BitSet found = rowsIn.apply(column);
        if (!found.isEmpty()) {
          String name = features.columns().get(column).name();
          columns.put(column, name);
          rowsByColumn.merge(name, (long) found.cardinality(), Long::sum);
          all.or(found);
        }
      }
      rows += all.cardinality();
    }

    String names() {
      return Words.list(List.copyOf(columns.values()));
    }
  }

  private final Map<String, Set<String>> levels;
  private final UnusualValues unusual;
  private final Tally unseen = new Tally();
  private final Tally far = new Tally();
  private final Tally missing = new Tally();

  private final Set<Message> others = new LinkedHashSet<>();
  private String firstUnseen = "";

  InputWarnings(Map<String, Set<String>> levels, UnusualValues unusual) {
    this.levels = levels;
    this.unusual = unusual;
  }

  /** Looks through a table that has the model's schema. */
  void check(Table features) {
    unseen.add(features, column -> unseenIn(features.columns().get(column)));
    far.add(features, column -> unusual.far(features, column));
    missing.add(features, column -> unusual.missing(features, column));
  }

  void addAll(List<Message> warnings) {
    others.addAll(warnings);
  }

  /** Returns the rows with a category that the model has never seen. */
  private BitSet unseenIn(Column column) {
    BitSet rows = new BitSet(0);
    Set<String> known = levels.get(column.name());
    if (known != null && !known.containsAll(column.asCategories().levels())) {
      for (int row = 0; row < column.size(); row++) {
        rows.set(row, !column.isMissing(row) && !known.contains(column.text(row)));
      }
    }
    if (firstUnseen.isEmpty() && !rows.isEmpty()) {
      firstUnseen = "'" + column.text(rows.nextSetBit(0)) + "' in column '" + column.name() + "'";
    }
    return rows;
  }

  /** Returns how many rows had one kind of input, in each column where any did. */
  public Map<String, Long> rowsByColumn(RowEstimator.Unusual kind) {
    Tally tally =
        switch (kind) {
          case UNSEEN -> unseen;
          case FAR -> far;
          case MISSING -> missing;
        };
    return Collections.unmodifiableMap(tally.rowsByColumn);
  }

  public void report() {
    messages().forEach(message -> log.warn("{}", message));
  }

  /** Returns a warning for each kind of input that was found. */
  public List<Message> messages() {
    List<Message> messages = new ArrayList<>(others);
    if (unseen.rows > 0) {
      messages.add(
          Message.of(
              "%s had a category not seen in training, such as %s; it counts as none of the known"
                  + " ones",
              Words.count(unseen.rows, "row"), firstUnseen));
    }
    if (far.rows > 0) {
      boolean times = far.columns.keySet().stream().allMatch(unusual::isTime);
      messages.add(
          Message.of(
              "%s had %s the training range, in %s; %s",
              Words.count(far.rows, "row"),
              times ? "a date or time past" : "a value far outside",
              far.names(),
              times && unusual.hasTrend()
                  ? "the model carries the trend of a series no further than its rows span, and is"
                      + " level from there on"
                  : "the model does not extrapolate, and answers as at the edge of that range"));
    }
    if (missing.rows > 0) {
      messages.add(
          Message.of(
              "%s had a value missing where training had none, in %s; the model has not learned"
                  + " what that means, so such answers are guesses",
              Words.count(missing.rows, "row"), missing.names()));
    }
    return messages;
  }
}
