package org.mondrianforest.parallel;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes numbered steps in order, whichever thread brings them. A thread whose step is early leaves
 * it behind and goes on; the one that brings the step which is due takes all that are ready.
 */
final class OrderedResults {
  private final int room;
  private final Map<Integer, Runnable> early = new HashMap<>();
  private int due;
  private boolean closed;

  /** Lets work run ahead of the step that is due by so many steps. */
  OrderedResults(int room) {
    this.room = room;
  }

  /** Waits until a step is near enough to being due, and returns false once closed. */
  synchronized boolean awaitRoom(int number) {
    while (number - due >= room && !closed) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        Cancellation.check();
      }
    }
    return !closed;
  }

  void deliver(int number, Runnable step) {
    for (Runnable next = claim(number, step); next != null; next = advance()) {
      next.run();
    }
  }

  private synchronized @Nullable Runnable claim(int number, Runnable step) {
    if (number == due && !closed) {
      return step;
    }
    early.put(number, step);
    return null;
  }

  private synchronized @Nullable Runnable advance() {
    notifyAll();
    return closed ? null : early.remove(++due);
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }
}
