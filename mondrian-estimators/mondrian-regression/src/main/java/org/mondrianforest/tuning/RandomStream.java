package org.mondrianforest.tuning;

import org.mondrianforest.random.RandomSource;

/** The random numbers that each search uses. They come from draws that no cut of a tree uses. */
enum RandomStream {
  MEASURE(2),
  BOOSTING(3),
  // These take the draws of other roots.
  KERNEL(3),
  NETWORK(3),
  /** It takes a draw for each further booster, so it stays the last. */
  FURTHER_BOOSTERS(4);

  private final int draw;

  RandomStream(int draw) {
    this.draw = draw;
  }

  /**
   * Returns one of its seeds: for a measure that of a forest's first tree, and otherwise counting
   * from 0.
   */
  long seed(RandomSource source, int index) {
    return switch (this) {
      case MEASURE -> source.bits(source.root(index), draw);
      case KERNEL -> source.bits(source.root(2), draw + index);
      case NETWORK -> source.bits(source.root(3), draw + index);
      case BOOSTING, FURTHER_BOOSTERS -> source.bits(source.root(0), draw + index);
    };
  }
}
