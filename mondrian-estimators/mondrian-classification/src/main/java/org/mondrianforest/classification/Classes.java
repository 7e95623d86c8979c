package org.mondrianforest.classification;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.Internal;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Targets;
import org.mondrianforest.labels.Labels;
import org.mondrianforest.message.Words;

/** The labels of a classifier, in order: by value if all are numbers, and otherwise as text. */
public final class Classes {
  private static final int MAX_CLASSES = 2000;

  private final ImmutableList<String> labels;
  private final Map<String, Integer> byLabel = new HashMap<>();
  private final Map<Double, Integer> byValue = new HashMap<>();

  private final Map<String, Integer> byBoolean = new HashMap<>();

  private Classes(List<String> labels) {
    this.labels = ImmutableList.copyOf(labels);
    for (String label : labels) {
      valueOf(label).ifPresent(value -> byValue.putIfAbsent(value, byLabel.size()));
      byLabel.put(label, byLabel.size());
    }
    if (Labels.areBooleans(labels) || labels.equals(List.of("0", "1"))) {
      labels.forEach(label -> byBoolean.putIfAbsent(Labels.truth(label), labels.indexOf(label)));
    }
  }

  /**
   * Returns the classes of some labels, which may repeat.
   *
   * @throws DataException if there are none, or more than 2,000
   */
  public static Classes of(Collection<String> labels) {
    List<String> sorted = new ArrayList<>(new TreeSet<>(labels));
    if (sorted.isEmpty() || sorted.size() > MAX_CLASSES) {
      throw DataException.of(
          "there are %s classes, and a classifier takes from 1 to %s", sorted.size(), MAX_CLASSES);
    }
    if (sorted.stream().allMatch(label -> valueOf(label).isPresent())) {
      sorted.sort(Comparator.comparing(label -> valueOf(label).orElseThrow()));
    }
    return new Classes(sorted);
  }

  /** Reads a label as a number, if a double holds it well enough to tell it from its neighbours. */
  private static Optional<Double> valueOf(String label) {
    boolean plain = label.length() <= 15 && label.chars().noneMatch(Character::isLetter);
    return Optional.ofNullable(plain ? Doubles.tryParse(label) : null);
  }

  /** Returns the labels, in order. */
  public List<String> labels() {
    return labels;
  }

  /** Returns the number of classes. */
  public int size() {
    return labels.size();
  }

  /** Returns a label's index, or -1. Other spellings match: 1.0 finds 1, and TRUE finds true. */
  public int indexOf(String label) {
    Integer exact = byLabel.get(label);
    if (exact != null) {
      return exact;
    }
    Optional<Integer> sameValue = valueOf(label).map(byValue::get);
    return sameValue.orElseGet(() -> byBoolean.getOrDefault(Labels.truth(label), -1));
  }

  /**
   * Returns the indicators of a column of labels.
   *
   * @throws DataException if a label is missing or not among these classes
   */
  public Targets indicators(Column column) {
    CategoryColumn categories = column.asCategories();
    int[] byCode = categories.levels().stream().mapToInt(this::indexOf).toArray();
    int[] indices = new int[column.size()];
    for (int row = 0; row < indices.length; row++) {
      indices[row] = categories.isMissing(row) ? -1 : byCode[categories.code(row)];
      if (indices[row] < 0) {
        String unknown = "'" + column.text(row) + "' is not a known class";
        String problem = column.isMissing(row) ? "the label is missing" : unknown;
        throw DataException.of("row %s, column '%s': %s", row + 1, column.name(), problem);
      }
    }
    return Targets.ofClasses(size(), indices);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Classes classes && labels.equals(classes.labels);
  }

  @Override
  public int hashCode() {
    return labels.hashCode();
  }

  /**
   * Returns the place of a label that must be known.
   *
   * @throws IllegalArgumentException naming it, if it is not
   */
  @Internal
  public int placeOf(String label) {
    int place = indexOf(label);
    if (place < 0) {
      throw new IllegalArgumentException(
          "there is no class '" + label + "'; the classes are " + Words.list(labels));
    }
    return place;
  }
}
