package org.mondrianforest.prediction;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.mondrianforest.conformal.UnusualValues;
import org.mondrianforest.data.Table;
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
    private long rows;

    void add(Table features, IntFunction<BitSet> rowsByColumn) {
      BitSet all = new BitSet(0);
      for (int column = 0; column < features.columns().size(); column++) {
        BitSet found = rowsByColumn.apply(column);
        if (!found.isEmpty()) {
          columns.put(column, features.columns().get(column).name());
          all.or(found);
        }
      }
      rows += all.cardinality();
    }

    String names() {
      return Words.list(List.copyOf(columns.values()));
    }
  }

  private final UnseenCategoryCounter unseen;
  private final UnusualValues unusual;
  private final Tally far = new Tally();
  private final Tally missing = new Tally();

  InputWarnings(UnseenCategoryCounter unseen, UnusualValues unusual) {
    this.unseen = unseen;
    this.unusual = unusual;
  }

  /** Looks through a table that has the model's schema. */
  void check(Table features) {
    unseen.check(features);
    far.add(features, column -> unusual.far(features, column));
    missing.add(features, column -> unusual.missing(features, column));
  }

  /** Logs the warnings. */
  public void report() {
    unseen.report();
    if (far.rows > 0) {
      boolean times = far.columns.keySet().stream().allMatch(unusual::isTime);
      log.warn(
          "{} had {} the training range, in {}; the model does not extrapolate, and answers as at"
              + " the edge of that range",
          Words.count(far.rows, "row"),
          times ? "a date or time past" : "a value far outside",
          far.names());
    }
    if (missing.rows > 0) {
      log.warn(
          "{} had a value missing where training had none, in {}; the model has not learned what"
              + " that means, so such answers are guesses",
          Words.count(missing.rows, "row"),
          missing.names());
    }
  }
}
