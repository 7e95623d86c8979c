package org.mondrianforest.dataset;

/**
 * Answers for one row at a time, as a batch would within rounding. It can be shared between
 * threads.
 */
@FunctionalInterface
public interface RowPredictor {
  /** Returns a row's outputs, in a new array. */
  double[] predict(SingleRow row);
}
