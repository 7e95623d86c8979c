package org.mondrianforest.tuning;

import org.mondrianforest.boosting.search.BoostingSchedule;

/** How much work the default estimator does. */
public enum Preset {
  /**
   * The two forests alone: fully grown, with no cross-fitting and no bounds. That is the default of
   * format version 1, whose intervals depend on it. It also estimates the spread of any model's
   * errors.
   */
  FORESTS,

  /** The default. */
  FULL,

  /** A short boosted and a few trees, with little tuning and no correction. */
  FAST;

  private static final int FAST_TREES = 8;

  /** A table of up to this many rows is quick to fit, so its search never stops early. */
  private static final int ROWS_TO_STOP_EARLY = 5000;

  // A fast tree has about this many leaves. Leaves of fewer points than the least here would save
  // no time.
  private static final int FAST_LEAVES = 1500;
  private static final int MIN_FAST_LEAF = 6;
  private static final int MAX_FAST_LEAF = 32;

  /** Returns the number of trees, given the user's settings. */
  public int trees(FitSettings settings) {
    return this == FAST ? settings.trees().orElse(FAST_TREES) : settings.treesOrDefault();
  }

  /** Returns the schedule of the boosted, where there is one. */
  public BoostingSchedule boosting() {
    return this == FAST ? BoostingSchedule.FAST : BoostingSchedule.FULL;
  }

  /** Returns the most rows on which the importance of the columns is measured. */
  public int rowsForImportance() {
    return this == FAST ? 3000 : 10_000;
  }

  MeasureSearch.Effort measureSearch(boolean ofResiduals, int rows) {
    if (this == FAST) {
      return MeasureSearch.Effort.FAST;
    }
    return this == FULL && ofResiduals && rows > ROWS_TO_STOP_EARLY
        ? MeasureSearch.Effort.RESIDUALS
        : MeasureSearch.Effort.FULL;
  }

  /**
   * Returns the size of the leaves on which the shrinkage is chosen. The default then goes on to
   * choose a size.
   */
  int leafSize(int rows) {
    int size = Math.min(MAX_FAST_LEAF, rows / FAST_LEAVES);
    return this == FAST && size >= MIN_FAST_LEAF ? size : 1;
  }

  ShrinkageSearch.Effort shrinkageSearch() {
    return this == FAST ? ShrinkageSearch.Effort.FAST : ShrinkageSearch.Effort.FULL;
  }

  /** Tells whether it is the default of format version 1, which lacks all that was added later. */
  boolean isForestsOnly() {
    return this == FORESTS;
  }

  /** Returns how many of some trees the first forest gets, if the rest are to correct it. */
  int treesOfFirstForest(int trees) {
    return this == FAST ? trees : (trees + 1) / 2;
  }

  /** Tells whether it searches for the size of the leaves, and finely for the calibration. */
  boolean tunesFinely() {
    return this == FULL;
  }
}
