package org.mondrianforest.tree;

import java.util.Arrays;

/**
 * Follows the true path of two points from the root, through the cuts that a tree does not store.
 * That tells where a new point joins a tree, and whether a query's cell is empty. For one thread.
 */
public final class Replay {
  private final TreeProcess process;
  private final Cell box;
  private final Cell cell;
  private int[] first = {};
  private int[] second = {};

  private double time;
  private boolean parted;

  /** Creates a replay for the trees of a process. */
  public Replay(TreeProcess process) {
    this.process = process;
    box = new Cell(process, 0);
    cell = new Cell(box);
  }

  /**
   * Returns when a tree parts two points, or infinity if it does not within the lifetime. The
   * process must be timed.
   */
  public double partingTime(int tree, int[] point, int[] other) {
    if (Arrays.equals(point, other)) {
      return Double.POSITIVE_INFINITY;
    }
    start(tree, point, other);
    while (advance()) {
      if (parted) {
        return time;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Goes to the root with two distinct points. */
  void start(int tree, int[] point, int[] other) {
    first = point;
    second = other;
    cell.moveToRoot(box, tree);
    time = 0;
    parted = false;
  }

  /** Makes the next cut on the first point's path, unless the lifetime ends before it. */
  boolean advance() {
    if (process.timed()) {
      time += cell.delay();
      if (time > process.lifetime()) {
        return false;
      }
    }
    cell.cut();
    int side = side();
    parted = side != Splits.side(second[axis()], threshold());
    cell.enter(side);
    return true;
  }

  /** Tells whether the last cut came between the two points. */
  boolean parted() {
    return parted;
  }

  /** Returns the first point's side of the last cut. */
  int side() {
    return Splits.side(first[axis()], threshold());
  }

  int axis() {
    return cell.axis();
  }

  int threshold() {
    return cell.threshold();
  }

  double time() {
    return time;
  }
}
