package org.mondrianforest.score;

import static com.google.common.base.MoreObjects.toStringHelper;

import org.mondrianforest.Internal;

/** How far one column of some new rows, or the answers for them, is from training. */
public final class ColumnDrift {
  private final String name;
  private final double distance;
  private final double limit;
  private final double importance;
  private final String change;

  /** Holds figures that were worked out before. */
  @Internal
  public ColumnDrift(String name, double distance, double limit, double importance, String change) {
    this.name = name;
    this.distance = distance;
    this.limit = limit;
    this.importance = importance;
    this.change = change;
  }

  /** Returns the name of the column. That of the answers is "prediction". */
  public String name() {
    return name;
  }

  /**
   * Returns the share of the rows by which it differs from training, from 0 to 1. That is the
   * Kolmogorov-Smirnov distance for numbers, the total variation distance for categories, the share
   * of new levels, the distance of the shares of common words in texts, or the change in the share
   * of missing values, whichever stands out most from chance.
   */
  public double distance() {
    return distance;
  }

  /**
   * Returns the greatest distance that does not count as drift. It is infinite for the column that
   * a model was trained by, since time always moves on.
   */
  public double limit() {
    return limit;
  }

  /** Tells whether the distance passes its limit. */
  public boolean drifted() {
    return distance > limit;
  }

  /** Returns the column's share of what the model explains, or 1 for the answers. */
  public double importance() {
    return importance;
  }

  /** Returns the largest change in words, for people. */
  public String change() {
    return change;
  }

  @Override
  public String toString() {
    return toStringHelper(this)
        .add("name", name)
        .add("distance", distance)
        .add("drifted", drifted())
        .toString();
  }
}
