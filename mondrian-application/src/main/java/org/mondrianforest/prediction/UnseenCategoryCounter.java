package org.mondrianforest.prediction;

import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.message.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the rows that have a category which a model has never seen. For one thread. */
final class UnseenCategoryCounter {
  private static final Logger log = LoggerFactory.getLogger(UnseenCategoryCounter.class);

  private final Map<String, Set<String>> known;
  private long rows;
  private String example = "";

  UnseenCategoryCounter(Map<String, Set<String>> known) {
    this.known = known;
  }

  /** Looks through a table that has the model's schema. */
  void check(Table features) {
    BitSet unseen = new BitSet();
    known.forEach((name, levels) -> mark(features.column(name).asCategories(), levels, unseen));
    rows += unseen.cardinality();
  }

  private void mark(CategoryColumn column, Set<String> levels, BitSet unseen) {
    if (levels.containsAll(column.levels())) {
      return;
    }
    for (int row = 0; row < column.size(); row++) {
      if (!column.isMissing(row) && !levels.contains(column.text(row))) {
        if (example.isEmpty()) {
          example = "'" + column.text(row) + "' in column '" + column.name() + "'";
        }
        unseen.set(row);
      }
    }
  }

  /** Logs one warning for all such rows. */
  void report() {
    if (rows > 0) {
      log.warn(
          "{} had a category not seen in training, such as {}; it counts as none of the known ones",
          Words.count(rows, "row"),
          example);
    }
  }
}
