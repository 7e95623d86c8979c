package org.mondrianforest.partition;

import org.mondrianforest.random.RandomSource;

/**
 * The paper's Algorithm 1: an exponential time of rate |C|, a side in proportion to its length, and
 * a uniform place on it. One uniform point along the sides, laid end to end, gives the last two.
 */
final class AlgorithmOne implements CutRule {
  @Override
  public Cut draw(double[] sides, RandomSource source, long node) {
    double linearDimension = 0;
    int last = 0;
    for (int j = 0; j < sides.length; j++) {
      linearDimension += sides[j];
      last = sides[j] > 0 ? j : last;
    }
    double along = source.uniform(node, 0) * linearDimension;
    int dimension = 0;
    while (dimension < last && along >= sides[dimension]) {
      along -= sides[dimension];
      dimension++;
    }
    double delay = source.exponential(node, 1) / linearDimension;
    return new Cut(delay, dimension, along / sides[dimension]);
  }
}
