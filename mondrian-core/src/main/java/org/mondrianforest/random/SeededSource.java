package org.mondrianforest.random;

import org.mondrianforest.Internal;

/**
 * The built-in source: a node's address is a hash of the seed, the tree and the path.
 *
 * <p>Saved models depend on every bit of this class; docs/model-format.md specifies it. An address
 * is already well mixed, so it serves as the node's draw 0 and a cut costs a single hash.
 */
// Frozen: saved models depend on these results.
@Internal
public record SeededSource(long seed) implements RandomSource {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  /** The SplitMix64 finaliser: a bijection in which every input bit affects every output bit. */
  public static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  @Override
  public long root(int tree) {
    return mix(mix(seed + GOLDEN_GAMMA) + GOLDEN_GAMMA * (tree + 1L));
  }

  @Override
  public long child(long node, int side) {
    return mix(node + GOLDEN_GAMMA * (side + 1));
  }

  @Override
  public long bits(long node, int draw) {
    return draw == 0 ? node : mix(node + GOLDEN_GAMMA * (draw + 2L));
  }
}
