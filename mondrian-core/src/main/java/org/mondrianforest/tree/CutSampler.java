package org.mondrianforest.tree;

import org.mondrianforest.random.RandomSource;

/**
 * A cursor on the cells of a process: Algorithm 1 on the lattice. For one thread.
 *
 * <p>A node's draw 0 picks one of the cell's steps, with the axes laid end to end; that gives both
 * the axis and the threshold. Draw 1 gives its waiting time. A cut uses up its step, so no cut
 * occurs twice on one path, and a stored split is known by its axis and threshold alone.
 */
// Frozen: saved models depend on these results.
public final class CutSampler {
  private final RandomSource source;
  private final double stepLength;

  /**
   * A tree of sums, in which entry i has the children 4i + 1 to 4i + 4, and then the sides' lower
   * bounds. The tree's root is the cell's steps, and its leaves are the sides. Searching it takes
   * no branch that depends on the draw.
   */
  private final int[] values;

  private final int firstSide;
  private final int firstLower;

  private long address;
  private int axis;
  private int threshold;

  /** Starts at the root of a tree. */
  public CutSampler(TreeProcess process, int tree) {
    Lattice lattice = process.lattice();
    source = process.source();
    stepLength = lattice.stepLength();
    int first = 1;
    for (int leaves = 4; leaves < lattice.axes(); leaves *= 4) {
      first += leaves;
    }
    firstSide = first;
    firstLower = first + (lattice.axes() + 3) / 4 * 4;
    values = new int[firstLower + lattice.axes()];
    for (int j = 0; j < lattice.axes(); j++) {
      resize(j, lattice.steps(j));
    }
    address = source.root(tree);
  }

  /** Starts where another is, with its last cut. */
  public CutSampler(CutSampler other) {
    source = other.source;
    stepLength = other.stepLength;
    firstSide = other.firstSide;
    firstLower = other.firstLower;
    values = new int[other.values.length];
    moveTo(other);
  }

  /** Goes where another is, and takes its last cut. */
  public void moveTo(CutSampler other) {
    System.arraycopy(other.values, 0, values, 0, values.length);
    address = other.address;
    axis = other.axis;
    threshold = other.threshold;
  }

  /** Goes to the root of a tree, given any cell that is at a root. */
  void moveToRoot(CutSampler anyRoot, int tree) {
    moveTo(anyRoot);
    address = source.root(tree);
  }

  /** Returns the time from the cell's birth to its cut. */
  public double delay() {
    return source.exponential(address, 1) / (values[0] * stepLength);
  }

  /** Draws the cell's cut. It must hold two distinct points. */
  public void cut() {
    threshold = (int) Math.multiplyHigh(source.bits(address, 0) >>> 1, 2L * values[0]);
    // Two levels serve 16 axes. They stand outside the loop, which costs much to enter.
    int entry = descend(0);
    if (entry < firstSide) {
      entry = descend(entry);
      while (entry < firstSide) {
        entry = descend(entry);
      }
    }
    axis = entry - firstSide;
    threshold += values[firstLower + axis];
  }

  /** Returns the child in which the threshold falls, and counts the threshold from its start. */
  private int descend(int parent) {
    int entry = 4 * parent + 1;
    int first = values[entry];
    int second = values[entry + 1];
    int third = values[entry + 2];
    // Each mask is all ones if the threshold lies before the end of that child.
    int inOne = (threshold - first) >> 31;
    int inTwo = (threshold - first - second) >> 31;
    int inThree = (threshold - first - second - third) >> 31;
    threshold -= (first & ~inOne) + (second & ~inTwo) + (third & ~inThree);
    return entry + 3 + inOne + inTwo + inThree;
  }

  /** The axis of the last cut. */
  public int axis() {
    return axis;
  }

  /** The greatest coordinate on the left of the last cut. */
  public int threshold() {
    return threshold;
  }

  /** Moves to the left (0) or right (1) of the last cut. */
  public void enter(int side) {
    int left = threshold - values[firstLower + axis];
    int passed = (left + 1) & -side;
    values[firstLower + axis] += passed;
    resize(axis, ((left - values[firstSide + axis]) & (side - 1)) - passed);
    address = source.child(address, side);
  }

  private void resize(int changed, int growth) {
    int entry = firstSide + changed;
    values[0] += growth;
    values[entry] += growth;
    if (entry > 4) {
      entry = (entry - 1) >> 2;
      values[entry] += growth;
      while (entry > 4) {
        entry = (entry - 1) >> 2;
        values[entry] += growth;
      }
    }
  }
}
