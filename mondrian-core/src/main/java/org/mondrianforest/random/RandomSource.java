package org.mondrianforest.random;

/**
 * A family of random numbers indexed by trees and by their nodes, the words of {0,1}*.
 *
 * <p>A source has no state: each method is a pure function, safe to call from any thread. A
 * partition is therefore the same whichever of its parts are computed, and in whatever order.
 */
public interface RandomSource {
  /** Returns the built-in source for a seed. Its numbers are the same in every release. */
  static RandomSource seeded(long seed) {
    return new SeededSource(seed);
  }

  /** Returns the address of a tree's root. */
  long root(int tree);

  /** Returns the address of a node's left (side 0) or right (side 1) child. */
  long child(long node, int side);

  /** Returns 64 uniform bits, independent for each node and each {@code draw >= 0}. */
  long bits(long node, int draw);

  /** Returns {@link #bits} as a uniform number strictly between 0 and 1. */
  default double uniform(long node, int draw) {
    return ((bits(node, draw) >>> 12) + 0.5) * 0x1p-52;
  }

  /** Returns {@link #bits} as an exponential number of rate 1. */
  default double exponential(long node, int draw) {
    return -StrictMath.log(uniform(node, draw));
  }
}
