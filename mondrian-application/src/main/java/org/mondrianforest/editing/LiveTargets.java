package org.mondrianforest.editing;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;

/** The targets of the distinct rows that an {@link IncrementalModel} holds. */
final class LiveTargets {
  private final Multiset<String> labels = HashMultiset.create();
  private final NavigableMap<Double, Integer> numbers = new TreeMap<>();
  private int rows;

  /** Counts a row in, or out, by its key. That ends in its target. */
  void count(List<Object> key, int change) {
    rows += change;
    Object target = key.get(key.size() - 1);
    if (target instanceof String label) {
      labels.setCount(label, labels.count(label) + change);
    } else {
      numbers.merge((Double) target, change, Integer::sum);
      numbers.remove(target, 0);
    }
  }

  void countAll(Rows rows) {
    IntStream.range(0, rows.size())
        .mapToObj(rows::identity)
        .distinct()
        .forEach(key -> count(key, 1));
  }

  /** Returns the number of distinct rows. */
  int rows() {
    return rows;
  }

  /** Returns the classes that have rows. */
  Set<String> labels() {
    return labels.elementSet();
  }

  /** Returns the range of the targets, of which there must be one. */
  TargetRange range(TargetEncoding encoding) {
    if (encoding instanceof TargetEncoding.Labelled labelled) {
      int[] present = labels().stream().mapToInt(labelled.classes()::indexOf).toArray();
      return TargetRange.of(Targets.ofClasses(encoding.width(), present), 1);
    }
    return TargetRange.between(numbers.firstKey(), numbers.lastKey());
  }
}
