package org.mondrianforest.tree;

import java.util.Arrays;
import org.mondrianforest.random.RandomSource;

/**
 * A cursor on the cells of one tree: Algorithm 1 on the lattice, with an undo log.
 *
 * <p>A node's draw 0 picks one of the cell's steps, with the axes laid end to end; that gives both
 * the axis and the threshold. Draw 1 gives its waiting time. A cut uses up its step, so no cut
 * occurs twice on one path, and a stored split is known by its axis and threshold alone.
 */
final class Cell {
  private static final int BLOCK_BITS = 4;

  private final RandomSource source;
  private final double stepLength;
  private final int[] lower;
  private final int[] side;

  /** The sum of each block of sides, so that a wide cell is searched a block at a time. */
  private final int[] blocks;

  private int steps;
  private int axis;
  private int threshold;

  /** Triples of (axis, its lower bound, its side) from before each change. */
  private int[] log = new int[3 * 64];

  private int logSize;

  Cell(TreeProcess process) {
    Lattice lattice = process.lattice();
    source = process.source();
    stepLength = lattice.stepLength();
    lower = new int[lattice.axes()];
    side = new int[lattice.axes()];
    blocks = new int[(lattice.axes() >> BLOCK_BITS) + 1];
    for (int j = 0; j < side.length; j++) {
      resize(j, 0, lattice.steps(j));
    }
  }

  /** Returns the time from the node's birth to its cut. */
  double delay(long node) {
    return source.exponential(node, 1) / (steps * stepLength);
  }

  /** Draws the node's cut. The cell must hold two distinct points. */
  void cut(long node) {
    int step = (int) Math.multiplyHigh(source.bits(node, 0) >>> 1, 2L * steps);
    int block = 0;
    while (step >= blocks[block]) {
      step -= blocks[block++];
    }
    int found = block << BLOCK_BITS;
    while (step >= side[found]) {
      step -= side[found++];
    }
    axis = found;
    threshold = lower[found] + step;
  }

  /** The axis of the last cut. */
  int axis() {
    return axis;
  }

  /** The greatest coordinate on the left of the last cut. */
  int threshold() {
    return threshold;
  }

  /** Moves to the left (0) or right (1) of a cut. */
  void enter(int cutAxis, int cutThreshold, int right) {
    if (logSize + 3 > log.length) {
      log = Arrays.copyOf(log, 2 * log.length);
    }
    int oldLower = lower[cutAxis];
    int oldSide = side[cutAxis];
    log[logSize] = cutAxis;
    log[logSize + 1] = oldLower;
    log[logSize + 2] = oldSide;
    logSize += 3;
    int leftSide = cutThreshold - oldLower;
    int mask = -right;
    resize(
        cutAxis,
        oldLower + ((leftSide + 1) & mask),
        leftSide + ((oldSide - 2 * leftSide - 1) & mask));
  }

  /** Returns a mark that {@link #undo} comes back to. The root's is 0. */
  int mark() {
    return logSize;
  }

  void undo(int mark) {
    for (int at = logSize - 3; at >= mark; at -= 3) {
      resize(log[at], log[at + 1], log[at + 2]);
    }
    logSize = mark;
  }

  private void resize(int changed, int newLower, int newSide) {
    int growth = newSide - side[changed];
    steps += growth;
    blocks[changed >> BLOCK_BITS] += growth;
    lower[changed] = newLower;
    side[changed] = newSide;
  }
}
