package org.mondrianforest.model;

import static com.google.common.base.MoreObjects.toStringHelper;

import java.util.Optional;
import org.mondrianforest.data.ColumnType;

/** What a model makes of one column of its training table. */
public final class ColumnSummary {
  private final String name;
  private final Optional<ColumnType> type;
  private final double importance;

  ColumnSummary(String name, Optional<ColumnType> type, double importance) {
    this.name = name;
    this.type = type;
    this.importance = importance;
  }

  /** Returns the column's name. */
  public String name() {
    return name;
  }

  /** Returns how the column is read, or nothing if it is ignored. */
  public Optional<ColumnType> type() {
    return type;
  }

  /**
   * Returns the column's share of the variation that the model explains beyond chance. The shares
   * sum to 1, or are all 0.
   */
  public double importance() {
    return importance;
  }

  @Override
  public String toString() {
    return toStringHelper(this)
        .add("name", name)
        .add("type", type.map(ColumnType::name).orElse("ignored"))
        .add("importance", importance)
        .toString();
  }
}
