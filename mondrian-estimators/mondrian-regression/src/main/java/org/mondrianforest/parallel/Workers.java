package org.mondrianforest.parallel;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.Progress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Spreads numbered tasks over threads. No result depends on the number of threads: each task writes
 * its own output, and sums are taken in the order of the tasks.
 *
 * @param threads the most threads to use, the caller's among them
 * @param progress receives reports of named activities
 * @param executor runs the work of the threads other than the caller's
 */
public record Workers(int threads, Progress progress, Executor executor) {
  /** Creates workers that start threads of their own. */
  public Workers(int threads, Progress progress) {
    this(threads, progress, Workers::startThread);
  }

  private static void startThread(Runnable work) {
    Thread helper = new Thread(work, "mondrian");
    helper.setDaemon(true);
    helper.start();
  }

  private static final Logger log = LoggerFactory.getLogger(Workers.class);

  /** Checks the number of threads. */
  public Workers {
    checkArgument(threads >= 1, "threads must be at least 1, not %s", threads);
  }

  /** Returns workers that use every core and report nothing. */
  public static Workers everyCore() {
    return new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE);
  }

  /** Returns the same threads, reporting nothing. */
  public Workers silent() {
    return new Workers(threads, Progress.NONE, executor);
  }

  /**
   * Runs tasks 0 to {@code count - 1} and waits for them. The first failure stops the rest, and is
   * thrown here; so is a {@link CancellationException} if the caller is interrupted.
   */
  public void forEach(int count, IntConsumer task) {
    run(count, task, () -> {});
  }

  private void run(int count, IntConsumer task, Runnable onFailure) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable loop =
        () -> {
          try {
            for (int i = next.getAndIncrement();
                i < count && failure.get() == null;
                i = next.getAndIncrement()) {
              if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("interrupted");
              }
              task.accept(i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            onFailure.run();
          }
        };
    // The caller works too, and waits only for helpers that have started. So a busy executor delays
    // nothing.
    ReadWriteLock running = new ReentrantReadWriteLock();
    for (int i = 1; i < Math.min(threads, count); i++) {
      help(loop, running.readLock());
    }
    loop.run();
    Throwable thrown;
    running.writeLock().lock();
    try {
      thrown = failure.get();
    } finally {
      running.writeLock().unlock();
    }
    if (thrown != null) {
      Throwables.throwIfUnchecked(thrown);
    }
  }

  /** A helper that starts late finds no task left. */
  private void help(Runnable loop, Lock running) {
    try {
      executor.execute(
          () -> {
            running.lock();
            try {
              loop.run();
            } finally {
              running.unlock();
            }
          });
    } catch (RejectedExecutionException e) {
      log.debug("the executor took no more work, so the caller does it", e);
    }
  }

  /**
   * Runs tasks in parallel and hands their results to {@code sink} in order, one at a time. At most
   * two results for each thread wait for their turn, so large ones do not pile up.
   */
  public <T> void inOrder(String activity, int count, IntFunction<T> task, Consumer<T> sink) {
    OrderedResults results = new OrderedResults(2 * threads);
    IntConsumer step =
        i -> {
          if (results.awaitRoom(i)) {
            T result = task.apply(i);
            results.deliver(
                i,
                () -> {
                  sink.accept(result);
                  progress.report(activity, i + 1, count);
                });
          }
        };
    run(count, step, results::close);
  }
}
