package org.mondrianforest.leaveoneout;

import org.mondrianforest.dataset.LazyTotals;

/** The mean, over some trees, of the estimates that each gives its watched rows without them. */
public interface LeaveOneOutAccumulator {
  /**
   * Reads a tree, on any thread. Returns the step that adds what was read; those steps must be
   * taken one at a time, in the order of the trees.
   */
  Runnable read(LazyTotals tree);

  /** Returns one watched row's outputs after another. */
  double[] estimates();
}
