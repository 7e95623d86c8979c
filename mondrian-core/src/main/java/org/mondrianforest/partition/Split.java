package org.mondrianforest.partition;

/**
 * A split σ = (j, s): points with x<sub>j</sub> ≤ s go left, and the others right.
 *
 * @param dimension j, counted from 0
 * @param threshold s
 */
public record Split(int dimension, double threshold) {
  /** Returns 0 if the point goes left and 1 if it goes right. */
  public int sideOf(double[] point) {
    return point[dimension] <= threshold ? 0 : 1;
  }
}
