package org.mondrianforest.forest;

import org.mondrianforest.dataset.SingleRow;

/** The estimates of one tree's leaves, frozen for prediction. */
public interface LeafValues {
  /** Adds the estimate of leaf {@code leaves[i]} to row i of {@code out}, unless that is -1. */
  void addTo(int[] leaves, double[] out);

  /** Adds the estimate of one leaf to {@code out}, with the work space of a row. */
  void addTo(int leaf, double[] out, SingleRow work);
}
