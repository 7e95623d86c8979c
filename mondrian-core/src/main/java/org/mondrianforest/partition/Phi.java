package org.mondrianforest.partition;

import org.mondrianforest.random.RandomSource;

/**
 * The supplement's Φ, literally. A node has a pair (e, u) for each dimension j, its draws 2j and 2j
 * + 1. The dimension with the least e / side is cut, ties going to the lowest.
 */
final class Phi implements CutRule {
  @Override
  public Cut draw(double[] sides, RandomSource source, long node) {
    int dimension = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < sides.length; j++) {
      double delay = source.exponential(node, 2 * j) / sides[j];
      if (delay < least) {
        least = delay;
        dimension = j;
      }
    }
    return new Cut(least, dimension, source.uniform(node, 2 * dimension + 1));
  }
}
