package org.mondrianforest.server;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.http.HttpStatus;

/**
 * Keeps large requests from crowding out small ones. Large ones share a budget of bytes, and only a
 * few are worked on at a time. Small ones never wait for either.
 */
final class Capacity {
  /** A body of up to so many bytes is small. */
  static final int SMALL_BYTES = 1 << 16;

  /** Each of these holds one of Jetty's 200 threads. */
  private static final int MAX_WAITING = 64;

  private final int maxBody;
  private final long maxHeld;
  private final AtomicLong held = new AtomicLong();
  private final Semaphore turns;
  private final Semaphore places = new Semaphore(MAX_WAITING);

  /** Takes the bytes of one body, those of all bodies and answers, and the turns at a time. */
  Capacity(int maxBody, long maxHeld, int turns) {
    this.maxBody = maxBody;
    this.maxHeld = Math.max(maxBody, maxHeld);
    this.turns = new Semaphore(turns, true);
  }

  void checkBody(long bytes) {
    if (bytes > maxBody) {
      throw new Rejection(
          HttpStatus.PAYLOAD_TOO_LARGE_413,
          "the body has more than "
              + maxBody
              + " bytes, which is the limit; send fewer rows at a time");
    }
  }

  private static Rejection busy() {
    return new Rejection(
        HttpStatus.SERVICE_UNAVAILABLE_503,
        "the server is busy with large requests; try again, or send fewer rows");
  }

  /** What one request holds. One thread uses it at a time. */
  final class Share {
    private long bytes;
    private boolean hasTurn;

    /** Claims room for a body of so many bytes, in place of what it held. */
    void holdBody(long size) {
      checkBody(size);
      hold(size);
      if (bytes > 0 && held.get() > maxHeld) {
        hold(0);
        throw busy();
      }
    }

    /** Counts so many bytes, in place of what it held. */
    void hold(long size) {
      long counted = size > SMALL_BYTES ? size : 0;
      held.addAndGet(counted - bytes);
      bytes = counted;
    }

    /** Waits for a turn at long work, unless it has one. */
    void takeTurn() {
      if (!hasTurn) {
        if (!places.tryAcquire()) {
          throw busy();
        }
        turns.acquireUninterruptibly();
        places.release();
        hasTurn = true;
      }
    }

    void endTurn() {
      if (hasTurn) {
        hasTurn = false;
        turns.release();
      }
    }
  }
}
