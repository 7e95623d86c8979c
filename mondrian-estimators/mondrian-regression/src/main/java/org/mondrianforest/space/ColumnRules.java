package org.mondrianforest.space;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSortedSet;
import java.util.Optional;
import java.util.Set;
import org.mondrianforest.data.Column;
import org.mondrianforest.dataset.Categories;

/**
 * What the default estimator is told of some inputs, by their names.
 *
 * @param text those whose words are read
 * @param increasing those with which the estimate never falls
 * @param decreasing those with which it never rises
 * @param exposure the one to which the estimate is in proportion
 */
public record ColumnRules(
    Set<String> text, Set<String> increasing, Set<String> decreasing, Optional<String> exposure) {
  /** Says nothing of any input. */
  public static final ColumnRules NONE =
      new ColumnRules(Set.of(), Set.of(), Set.of(), Optional.empty());

  /** Copies the sets, in the order of the names. */
  public ColumnRules {
    text = ImmutableSortedSet.copyOf(text);
    increasing = ImmutableSortedSet.copyOf(increasing);
    decreasing = ImmutableSortedSet.copyOf(decreasing);
  }

  /** Returns 1 for an increasing input, -1 for a decreasing one, and 0 for any other. */
  public int direction(String name) {
    return increasing.contains(name) ? 1 : decreasing.contains(name) ? -1 : 0;
  }

  /** Tells whether any input is increasing or decreasing. */
  public boolean isMonotone() {
    return !increasing.isEmpty() || !decreasing.isEmpty();
  }

  /** Tells whether a column is of text whose values hardly repeat, and so is no category too. */
  public boolean isFreeText(Column column) {
    return text.contains(column.name()) && Categories.hardlyRepeat(column.asCategories());
  }

  public boolean isExposure(String name) {
    return exposure.equals(Optional.of(name));
  }

  /** Returns every input that has a rule. */
  public Set<String> names() {
    return ImmutableSet.<String>builder()
        .addAll(text)
        .addAll(increasing)
        .addAll(decreasing)
        .addAll(exposure.stream().toList())
        .build();
  }

  /** Returns the rules for the opposite of the estimate, such as the other class's probability. */
  public ColumnRules reversed() {
    return new ColumnRules(text, decreasing, increasing, exposure);
  }

  public ColumnRules withText(Set<String> names) {
    return new ColumnRules(names, increasing, decreasing, exposure);
  }

  public ColumnRules withIncreasing(Set<String> names) {
    return new ColumnRules(text, names, decreasing, exposure);
  }

  public ColumnRules withDecreasing(Set<String> names) {
    return new ColumnRules(text, increasing, names, exposure);
  }

  public ColumnRules withExposure(String name) {
    return new ColumnRules(text, increasing, decreasing, Optional.of(name));
  }
}
