package org.mondrianforest.boosting;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * Finds the leaves of many rows in boosted trees. For one thread.
 *
 * <p>The rows at a node are a bit set, so that one instruction takes 64 of them or more down a
 * split. The rows that go right at a level make one bit of the leaves' numbers. Transposing those
 * sets gives a byte for each row.
 */
final class BatchRouter {
  /** The length of a table that any leaf can index with no check of bounds. */
  static final int MAX_LEAVES = 1 << Byte.SIZE;

  private static final long[] TRANSPOSE_MASKS = {
    0x5555555555555555L, 0x3333333333333333L, 0x0f0f0f0f0f0f0f0fL
  };

  private final BinnedColumn[] columns;

  /** By level, the rows at the node in hand. */
  private final long[][] atNode;

  /** Set b has the rows in whose leaf's number bit b is 1. */
  private final long[][] leafBits;

  private final byte[] leaves;
  private final LongBuffer leavesAsWords;

  BatchRouter(BinnedColumn[] columns) {
    this.columns = columns;
    int rows = columns[0].bins.length;
    atNode = new long[Byte.SIZE + 1][words(rows)];
    Arrays.fill(atNode[0], -1);
    leafBits = new long[Byte.SIZE][words(rows)];
    leaves = new byte[words(rows) * Long.SIZE];
    leavesAsWords = ByteBuffer.wrap(leaves).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }

  /** Returns the length of a bit set of so many rows. */
  static int words(int rows) {
    return (rows - 1) / Long.SIZE + 1;
  }

  /** Returns each row's leaf in one tree, as an unsigned byte. The next call reuses the array. */
  byte[] route(TreeSplits trees, int tree) {

    for (long[] set : leafBits) {
      Arrays.fill(set, 0);
    }
    descend(trees, tree, 1, 0, atNode[0]);
    for (int stage = 0; stage < TRANSPOSE_MASKS.length; stage++) {
      int distance = 1 << stage;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        if ((bit & distance) == 0) {
          exchange(leafBits[bit], leafBits[bit + distance], distance, TRANSPOSE_MASKS[stage]);
        }
      }
    }
    leavesAsWords.clear();
    for (long[] eighth : leafBits) {
      leavesAsWords.put(eighth);
    }
    return leaves;
  }

  private void descend(TreeSplits trees, int tree, int node, int level, long[] here) {
    int split = trees.split(tree, node);
    boolean last = level + 1 == trees.depth();
    long[] child = here;
    if (split != TreeSplits.NO_SPLIT) {
      child = atNode[level + 1];
      columns[split / Bins.MAX].above(split % Bins.MAX, here, child);
      addAll(child, leafBits[trees.depth() - 1 - level]);
      if (!last) {
        descend(trees, tree, 2 * node + 1, level + 1, child);
        complement(here, child);
      }
    }
    if (!last) {
      descend(trees, tree, 2 * node, level + 1, child);
    }
  }

  static void addAll(long[] rows, long[] set) {
    for (int i = 0; i < set.length; i++) {
      set[i] |= rows[i];
    }
  }

  private static void complement(long[] whole, long[] part) {
    for (int i = 0; i < part.length; i++) {
      part[i] ^= whole[i];
    }
  }

  /** Swaps the masked bits of one set with those that lie some distance higher in another. */
  private static void exchange(long[] low, long[] high, int distance, long mask) {
    for (int i = 0; i < low.length; i++) {
      long differing = ((low[i] >>> distance) ^ high[i]) & mask;
      high[i] ^= differing;
      low[i] ^= differing << distance;
    }
  }
}
