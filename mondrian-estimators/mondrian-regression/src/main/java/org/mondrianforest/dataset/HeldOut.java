package org.mondrianforest.dataset;

/**
 * Predictions of training rows, each of which was left out of the trees that predicted it.
 *
 * @param rows their indices in the table that was given; none for a small table
 * @param estimates one row's outputs after another
 */
public record HeldOut(int[] rows, double[] estimates) {
  /** No rows. */
  public static final HeldOut NONE = new HeldOut(new int[0], new double[0]);
}
