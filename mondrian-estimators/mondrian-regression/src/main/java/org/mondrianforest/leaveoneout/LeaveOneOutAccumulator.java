package org.mondrianforest.leaveoneout;

import org.mondrianforest.dataset.LazyTotals;

/** Averages over trees the estimate of each left-out row, made as if the tree did not hold it. */
public interface LeaveOneOutAccumulator {
  /**
   * Reads a tree, on any thread. Returns the step that adds what was read; those steps must be
   * taken one at a time, in the order of the trees.
   */
  Runnable read(LazyTotals tree);

  /** Returns one left-out row's outputs after another. */
  double[] estimates();
}
