package org.mondrianforest.parallel;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Stops work whose thread is interrupted, unless that would leave a change half made. */
public final class Cancellation {
  /**
   * Set while a thread must not stop. It tells whether the thread has been interrupted meanwhile.
   */
  private static final ThreadLocal<@Nullable Boolean> DEFERRED = new ThreadLocal<>();

  private Cancellation() {}

  /**
   * Tells whether this thread is to stop. If it has been interrupted but must go on, its flag is
   * cleared.
   */
  static boolean isRequested() {
    if (!Thread.currentThread().isInterrupted()) {
      return false;
    }
    if (DEFERRED.get() == null) {
      return true;
    }
    DEFERRED.set(Thread.interrupted());
    return false;
  }

  /** Throws a {@link CancellationException} if this thread is to stop. */
  static void check() {
    if (isRequested()) {
      throw new CancellationException("interrupted");
    }
  }

  /** Runs a change to its end. If the thread is interrupted meanwhile, it still is afterwards. */
  public static void deferring(Runnable change) {
    Boolean outer = DEFERRED.get();
    DEFERRED.set(false);
    try {
      change.run();
    } finally {
      if (Boolean.TRUE.equals(DEFERRED.get())) {
        Thread.currentThread().interrupt();
      }
      DEFERRED.set(outer);
    }
  }
}
