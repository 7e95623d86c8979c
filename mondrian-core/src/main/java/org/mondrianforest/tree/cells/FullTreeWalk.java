package org.mondrianforest.tree.cells;

import java.util.ArrayDeque;
import java.util.Deque;
import org.mondrianforest.tree.CutSampler;
import org.mondrianforest.tree.TreeProcess;

/**
 * Visits nodes of one full Mondrian tree in preorder, as far as its caller pushes them, and draws
 * each one's cut. For one thread.
 *
 * @param <T> what the caller carries down to a node
 */
final class FullTreeWalk<T> {
  private record Visit<T>(T payload, CutSampler cell, double birth) {}

  private final double lifetime;
  private final Deque<Visit<T>> waiting = new ArrayDeque<>();
  private final Deque<CutSampler> spare = new ArrayDeque<>();
  private CutSampler cell;
  private double time;

  FullTreeWalk(TreeProcess process, int tree, T payload) {
    lifetime = process.lifetime();
    cell = new CutSampler(process, tree);
    waiting.push(new Visit<>(payload, new CutSampler(cell), 0));
  }

  boolean hasNext() {
    return !waiting.isEmpty();
  }

  /** Moves to the next node, and returns what was pushed with it. */
  T next() {
    Visit<T> visit = waiting.pop();
    spare.push(cell);
    cell = visit.cell();
    time = visit.birth() + cell.delay();
    return visit.payload();
  }

  /** Draws the node's cut, unless the lifetime ends before it. */
  boolean cut() {
    if (!(time <= lifetime)) {
      return false;
    }
    cell.cut();
    return true;
  }

  /** Schedules a visit to one side of the cut. Push the right before the left. */
  void push(int side, T payload) {
    CutSampler child = spare.isEmpty() ? new CutSampler(cell) : spare.pop();
    child.moveTo(cell);
    child.enter(side);
    waiting.push(new Visit<>(payload, child, time));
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
