package org.mondrianforest.parallel;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.Progress;

/**
 * Spreads numbered tasks over threads. No result depends on the number of threads: each task writes
 * its own output, and sums are taken in the order of the tasks.
 *
 * @param threads the most threads to use, the caller's among them
 * @param progress receives reports of named activities
 */
public record Workers(int threads, Progress progress) {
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
    return new Workers(threads, Progress.NONE);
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
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      Thread helper = new Thread(loop, "mondrian-" + i);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    loop.run();
    helpers.forEach(Uninterruptibles::joinUninterruptibly);
    Throwable thrown = failure.get();
    if (thrown != null) {
      Throwables.throwIfUnchecked(thrown);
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
