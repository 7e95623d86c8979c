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

  private final RandomSource source;
  private final double stepLength;
  private final int[] lower;

  /**
   * A tree of sums in which entry i has the children 4i + 1 to 4i + 4. The root is the cell's
   * steps, and the leaves are its sides. Searching it takes no branch that depends on the draw.
   */
  private final int[] sums;

  private final int[] rootSums;
  private final int firstSide;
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
    int first = 1;
    for (int leaves = 4; leaves < lower.length; leaves *= 4) {
      first += leaves;
    }
    firstSide = first;
    sums = new int[first + lower.length + 4];
    for (int j = 0; j < lower.length; j++) {
      resize(j, 0, lattice.steps(j));
    }
    rootSums = sums.clone();
  }

  /** Returns the time from the node's birth to its cut. */
  double delay(long node) {
    return source.exponential(node, 1) / (sums[0] * stepLength);
  }

  /** Draws the node's cut. The cell must hold two distinct points. */
  void cut(long node) {
    int step = (int) Math.multiplyHigh(source.bits(node, 0) >>> 1, 2L * sums[0]);
    int entry = 0;
    do {
      entry = 4 * entry + 1;
      int first = sums[entry];
      int second = sums[entry + 1];
      int third = sums[entry + 2];
      // Each mask is all ones if the step lies beyond that many children.
      int pastOne = (first - 1 - step) >> 31;
      int pastTwo = (first + second - 1 - step) >> 31;
      int pastThree = (first + second + third - 1 - step) >> 31;
      step -= (first & pastOne) + (second & pastTwo) + (third & pastThree);
      entry -= pastOne + pastTwo + pastThree;
    } while (entry < firstSide);
    axis = entry - firstSide;
    threshold = lower[axis] + step;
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
    int oldSide = sums[firstSide + cutAxis];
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

  /** Goes back to the root. */
  void reset() {
    if (logSize < lower.length) {
      undo(0);
    } else {
      System.arraycopy(rootSums, 0, sums, 0, sums.length);
      Arrays.fill(lower, 0);
      logSize = 0;
    }
  }

  void undo(int mark) {
    for (int at = logSize - 3; at >= mark; at -= 3) {
      resize(log[at], log[at + 1], log[at + 2]);
    }
    logSize = mark;
  }

  private void resize(int changed, int newLower, int newSide) {
    int entry = firstSide + changed;
    int growth = newSide - sums[entry];
    lower[changed] = newLower;
    sums[entry] = newSide;
    do {
      entry = (entry - 1) >> 2;
      sums[entry] += growth;
    } while (entry > 0);
  }
}
