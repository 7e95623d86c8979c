package org.mondrianforest.model;

import static com.google.common.base.MoreObjects.toStringHelper;

import org.mondrianforest.prediction.RowEstimator;

/**
 * How many of the rows that were predicted had inputs which training did not prepare the model for.
 * A row may count in each way.
 */
public final class UnusualRows {
  private final long unseenCategory;
  private final long outOfRange;
  private final long missingValue;

  UnusualRows(RowEstimator estimator) {
    unseenCategory = estimator.count(RowEstimator.Unusual.UNSEEN);
    outOfRange = estimator.count(RowEstimator.Unusual.FAR);
    missingValue = estimator.count(RowEstimator.Unusual.MISSING);
  }

  /** Returns the rows with a category that training never saw. */
  public long unseenCategory() {
    return unseenCategory;
  }

  /** Returns the rows with a number or a date far outside the training range. */
  public long outOfRange() {
    return outOfRange;
  }

  /** Returns the rows with a value missing where training had none. */
  public long missingValue() {
    return missingValue;
  }

  @Override
  public String toString() {
    return toStringHelper(this)
        .add("unseenCategory", unseenCategory)
        .add("outOfRange", outOfRange)
        .add("missingValue", missingValue)
        .toString();
  }
}
