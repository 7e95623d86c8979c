package org.mondrianforest.score;

import static com.google.common.base.MoreObjects.toStringHelper;

import org.mondrianforest.Internal;

/** How intervals, or sets of labels, did on some labelled rows. */
public final class Coverage {
  private final double level;
  private final double share;
  private final double width;

  /** Holds figures that were worked out before. */
  @Internal
  public Coverage(double level, double share, double width) {
    this.level = level;
    this.share = share;
    this.width = width;
  }

  /** Returns the share of rows that they were meant to cover. */
  public double level() {
    return level;
  }

  /** Returns the share of rows that they did cover. */
  public double share() {
    return share;
  }

  /** Returns the mean width of an interval, or the mean number of labels in a set. */
  public double width() {
    return width;
  }

  @Override
  public String toString() {
    return toStringHelper(this)
        .add("level", level)
        .add("share", share)
        .add("width", width)
        .toString();
  }
}
