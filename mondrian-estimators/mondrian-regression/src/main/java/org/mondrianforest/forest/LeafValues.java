package org.mondrianforest.forest;

/** The estimates of one tree's leaves, frozen for prediction. */
@FunctionalInterface
public interface LeafValues {
  /** Adds the estimate of leaf {@code leaves[i]} to row i of {@code out}, unless that is -1. */
  void addTo(int[] leaves, double[] out);
}
