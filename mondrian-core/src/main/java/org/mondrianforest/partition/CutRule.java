package org.mondrianforest.partition;

import org.mondrianforest.Internal;
import org.mondrianforest.random.RandomSource;

/** Turns a node's random numbers into its cut. */
@FunctionalInterface
interface CutRule {
  /**
   * When and where a cell is cut.
   *
   * @param delay the time from the cell's birth to the cut
   * @param dimension the side that is cut
   * @param fraction the share of that side's mass which goes left
   */
  @Internal
  record Cut(double delay, int dimension, double fraction) {}

  /** Draws the cut of a cell whose sides have these masses, at least one of them positive. */
  Cut draw(double[] sides, RandomSource source, long node);
}
