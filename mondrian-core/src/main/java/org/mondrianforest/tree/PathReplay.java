package org.mondrianforest.tree;

import java.util.Arrays;

/**
 * Redraws the cuts on the path of two points from the root, including those that a tree does not
 * store. That tells where a new point joins a tree, and whether a query's cell is empty. For one
 * thread.
 */
public final class PathReplay {
  private final TreeProcess process;
  private final CutSampler box;
  private final CutSampler cell;
  private int[] first = {};
  private int[] second = {};

  private double time;
  private boolean parted;

  /** Creates a replay for the trees of a process. */
  public PathReplay(TreeProcess process) {
    this.process = process;
    box = new CutSampler(process, 0);
    cell = new CutSampler(box);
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
  public void start(int tree, int[] point, int[] other) {
    first = point;
    second = other;
    cell.moveToRoot(box, tree);
    time = 0;
    parted = false;
  }

  /** Makes the next cut on the first point's path, unless the lifetime ends before it. */
  public boolean advance() {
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
  public boolean parted() {
    return parted;
  }

  /** Returns the first point's side of the last cut. */
  public int side() {
    return Splits.side(first[axis()], threshold());
  }

  public int axis() {
    return cell.axis();
  }

  public int threshold() {
    return cell.threshold();
  }

  public double time() {
    return time;
  }
}
