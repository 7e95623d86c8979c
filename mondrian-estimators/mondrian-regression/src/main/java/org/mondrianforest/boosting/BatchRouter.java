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

  BatchRouter(BinnedColumn[] columns) {
    this.columns = columns;
    int rows = columns[0].bins.length;
    atNode = new long[Byte.SIZE + 1][words(rows)];

    leafBits = new long[Byte.SIZE][words(rows)];
  }

  /** Returns the length of a bit set of so many rows. */
  static int words(int rows) {
    return (rows - 1) / Long.SIZE + 1;
  }

  /** Returns an array with room for each row's leaf. */
  byte[] newLeaves() {
    return new byte[atNode[0].length * Long.SIZE];
  }

  /** Writes each row's leaf in one tree, as an unsigned byte. */
  void route(TreeSplits trees, int tree, byte[] leaves) {

    for (long[] set : leafBits) {
      Arrays.fill(set, 0);
    }
    Arrays.fill(atNode[0], -1);
    descend(trees, tree, 1, 0, atNode[0]);
    for (int stage = 0; stage < TRANSPOSE_MASKS.length; stage++) {
      int distance = 1 << stage;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        if ((bit & distance) == 0) {
          exchange(leafBits[bit], leafBits[bit + distance], distance, TRANSPOSE_MASKS[stage]);
        }
      }
    }
    LongBuffer leavesAsWords =
        ByteBuffer.wrap(leaves).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    for (long[] eighth : leafBits) {
      leavesAsWords.put(eighth);
    }
  }

  /** Takes the rows at a node down, and uses up their set. */
  private void descend(TreeSplits trees, int tree, int node, int level, long[] here) {
    int split = trees.split(tree, node);
    long[] right = leafBits[trees.depth() - 1 - level];
    if (split != TreeSplits.NO_SPLIT) {
      columns[split / Bins.MAX].markAbove(split % Bins.MAX, here, right);
    }
    if (level + 1 < trees.depth()) {
      if (split != TreeSplits.NO_SPLIT) {
        move(right, here, atNode[level + 1]);
        descend(trees, tree, 2 * node + 1, level + 1, atNode[level + 1]);
      }
      descend(trees, tree, 2 * node, level + 1, here);
    }
  }

  /** Moves the marked rows of one set to another, which holds no others then. */
  private static void move(long[] marked, long[] from, long[] to) {
    for (int i = 0; i < to.length; i++) {
      long moved = from[i] & marked[i];
      to[i] = moved;
      from[i] ^= moved;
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
