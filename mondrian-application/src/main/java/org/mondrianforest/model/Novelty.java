package org.mondrianforest.model;

import com.google.common.collect.ImmutableSet;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.mondrianforest.Words;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns of categories that a model has never seen. */
final class Novelty {
  private static final Logger log = LoggerFactory.getLogger(Novelty.class);

  private final Map<String, Set<String>> known = new LinkedHashMap<>();

  Novelty(Table training) {
    for (Column column : training.columns()) {
      if (column instanceof CategoryColumn categories) {
        known.put(column.name(), ImmutableSet.copyOf(categories.levels()));
      }
    }
  }

  /** Logs one warning for all such rows of a table that has the model's schema. */
  void check(Table features) {
    BitSet novel = new BitSet();
    String example = "";
    for (Map.Entry<String, Set<String>> entry : known.entrySet()) {
      Column column = features.column(entry.getKey());
      for (int row = 0; row < column.size(); row++) {
        if (!column.isMissing(row) && !entry.getValue().contains(column.text(row))) {
          example =
              novel.isEmpty()
                  ? "'" + column.text(row) + "' in column '" + column.name() + "'"
                  : example;
          novel.set(row);
        }
      }
    }
    if (!novel.isEmpty()) {
      log.warn(
          "{} had a category not seen in training, such as {}; it counts as none of the known ones",
          Words.count(novel.cardinality(), "row"),
          example);
    }
  }
}
