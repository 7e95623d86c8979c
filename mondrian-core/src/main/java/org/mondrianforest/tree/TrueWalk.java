package org.mondrianforest.tree;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Visits nodes of one true tree in preorder, as far as its caller pushes them, and draws each one's
 * cut. For one thread.
 *
 * @param <T> what the caller carries down to a node
 */
final class TrueWalk<T> {
  private record Site<T>(
      T load, long address, double birth, int mark, int axis, int threshold, int side) {}

  private final TreeProcess process;
  private final Cell cell;
  private final Deque<Site<T>> waiting = new ArrayDeque<>();
  private long address;
  private double time;

  TrueWalk(TreeProcess process, int tree, T load) {
    this.process = process;
    cell = new Cell(process);
    waiting.push(new Site<>(load, process.source().root(tree), 0, 0, -1, 0, 0));
  }

  boolean hasNext() {
    return !waiting.isEmpty();
  }

  /** Moves to the next node, and returns its load. */
  T next() {
    Site<T> site = waiting.pop();
    cell.undo(site.mark());
    if (site.axis() >= 0) {
      cell.enter(site.axis(), site.threshold(), site.side());
    }
    address = site.address();
    time = site.birth() + cell.delay(address);
    return site.load();
  }

  /** Draws the node's cut, unless the lifetime ends before it. */
  boolean cut() {
    if (!(time <= process.lifetime())) {
      return false;
    }
    cell.cut(address);
    return true;
  }

  /** Plans a visit to one side of the cut. Push the right before the left. */
  void push(int side, T load) {
    waiting.push(
        new Site<>(
            load,
            process.source().child(address, side),
            time,
            cell.mark(),
            axis(),
            threshold(),
            side));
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
