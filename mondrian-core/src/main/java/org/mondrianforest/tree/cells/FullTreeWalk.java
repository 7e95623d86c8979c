package org.mondrianforest.tree.cells;

import java.util.ArrayDeque;
import java.util.Deque;
import org.mondrianforest.tree.CutSampler;
import org.mondrianforest.tree.TreeProcess;

/**
 * Visits nodes of one true tree in preorder, as far as its caller pushes them, and draws each one's
 * cut. For one thread.
 *
 * @param <T> what the caller carries down to a node
 */
final class FullTreeWalk<T> {
  private record Site<T>(T load, CutSampler cell, double birth) {}

  private final double lifetime;
  private final Deque<Site<T>> waiting = new ArrayDeque<>();
  private final Deque<CutSampler> spare = new ArrayDeque<>();
  private CutSampler cell;
  private double time;

  FullTreeWalk(TreeProcess process, int tree, T load) {
    lifetime = process.lifetime();
    cell = new CutSampler(process, tree);
    waiting.push(new Site<>(load, new CutSampler(cell), 0));
  }

  boolean hasNext() {
    return !waiting.isEmpty();
  }

  /** Moves to the next node, and returns its load. */
  T next() {
    Site<T> site = waiting.pop();
    spare.push(cell);
    cell = site.cell();
    time = site.birth() + cell.delay();
    return site.load();
  }

  /** Draws the node's cut, unless the lifetime ends before it. */
  boolean cut() {
    if (!(time <= lifetime)) {
      return false;
    }
    cell.cut();
    return true;
  }

  /** Plans a visit to one side of the cut. Push the right before the left. */
  void push(int side, T load) {
    CutSampler child = spare.isEmpty() ? new CutSampler(cell) : spare.pop();
    child.moveTo(cell);
    child.enter(side);
    waiting.push(new Site<>(load, child, time));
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
