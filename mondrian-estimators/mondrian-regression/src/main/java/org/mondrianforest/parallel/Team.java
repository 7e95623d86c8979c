package org.mondrianforest.parallel;

import com.google.common.base.Throwables;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A limited number of helpers that serve one queue of work. Tasks that are nested share them, and
 * so keep within the limit.
 *
 * <p>A helper waits a moment for more work before it gives its thread back, so that short tasks do
 * not each pay for starting one. Work may never be run, which suits {@link Workers}, whose caller
 * does whatever is left.
 */
final class Team implements Executor {
  private static final long SPIN_NANOS = 200_000;

  private final Executor threads;
  private final Semaphore vacancies;
  private final Queue<Runnable> queue = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Throwable failure;

  Team(int helpers, Executor threads) {
    this.threads = threads;
    vacancies = new Semaphore(helpers);
  }

  @Override
  public void execute(Runnable work) {
    queue.add(work);
    if (vacancies.tryAcquire()) {
      try {
        threads.execute(this::serve);
      } catch (RejectedExecutionException e) {
        vacancies.release();
        throw e;
      }
    }
  }

  private void serve() {
    do {
      while (spinUntil(() -> !queue.isEmpty())) {
        runNext();
      }
      vacancies.release();
    } while (!queue.isEmpty() && vacancies.tryAcquire());
  }

  private void runNext() {
    Runnable work = queue.poll();
    if (work != null) {
      work.run();
    }
  }

  /** Has the calling thread serve the queue until something holds. */
  void serveUntil(BooleanSupplier finished) {
    while (!finished.getAsBoolean()) {
      if (Cancellation.isRequested()) {
        fail(new CancellationException("interrupted"));
      }
      if (spinUntil(() -> !queue.isEmpty() || finished.getAsBoolean())) {
        runNext();
      } else {
        LockSupport.parkNanos(SPIN_NANOS);
      }
    }
  }

  /**
   * Waits briefly for something to hold, and tells whether it does. It yields, since on a busy
   * machine the core is better given to whoever is being waited for.
   */
  @CanIgnoreReturnValue
  @SuppressWarnings("ThreadPriorityCheck")
  static boolean spinUntil(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > SPIN_NANOS) {
        return false;
      }
      Thread.yield();
    }
    return true;
  }

  /** Has all the team's tasks stop, with the first failure among them. */
  synchronized void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
  }

  /** Throws the first failure, if there has been one. */
  void checkRunning() {
    Throwable cause = failure;
    if (cause != null) {
      Throwables.throwIfUnchecked(cause);
    }
  }
}
