package org.mondrianforest.parallel;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
  /** The caller alone, reporting nothing. */
  public static final Workers ALONE = new Workers(1, Progress.NONE);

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
   * Does a job whose progress is reported as one activity, or as a part of the job that is under
   * way.
   */
  public <T> T asJob(String name, Function<Workers, T> job) {
    if (progress.equals(Progress.NONE)) {
      return job.apply(this);
    }
    JobProgress whole =
        progress instanceof JobProgress outer ? outer : JobProgress.of(name, progress);
    T result = job.apply(new Workers(threads, whole, executor));
    whole.finish();
    return result;
  }

  /**
   * Returns the workers of a part of a job, which is a share of all that earlier parts have left.
   */
  public Workers part(double share) {
    return progress instanceof JobProgress job
        ? new Workers(threads, job.part(share), executor)
        : this;
  }

  /**
   * Returns workers for tasks that are short or nested. They serve a single job, and stop for good
   * if it fails.
   */
  public Workers team() {
    return threads == 1 || executor instanceof Team
        ? this
        : new Workers(threads, progress, new Team(threads - 1, executor));
  }

  /**
   * Runs tasks of a {@link #team} side by side, and returns their results. A thread that is done
   * helps with the others' parallel work.
   */
  public <T> List<T> sideBySide(List<Supplier<T>> tasks) {
    if (!(executor instanceof Team team)) {
      return tasks.stream().map(Supplier::get).toList();
    }
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(tasks.size());
    run(tasks.size(), i -> results.set(i, tasks.get(i).get()), team::fail, team::serveUntil);
    team.checkRunning();
    return IntStream.range(0, tasks.size()).mapToObj(results::get).toList();
  }

  /**
   * Runs tasks 0 to {@code count - 1} and waits for them. The first failure stops the rest, and is
   * thrown here; so is a {@link CancellationException} if the caller is interrupted.
   */
  public void forEach(int count, IntConsumer task) {
    run(count, task, failure -> {}, Team::spinUntil);
  }

  /** {@code meanwhile} is what the caller does first, as it waits for the helpers to be done. */
  private void run(
      int count,
      IntConsumer task,
      Consumer<Throwable> onFailure,
      Consumer<BooleanSupplier> meanwhile) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable loop =
        () -> {
          try {
            for (int i = next.getAndIncrement();
                i < count && failure.get() == null;
                i = next.getAndIncrement()) {
              Cancellation.check();
              if (executor instanceof Team team) {
                team.checkRunning();
              }
              task.accept(i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            onFailure.accept(e);
          }
        };
    // The caller works too, and waits only for helpers that have started. So a busy executor delays
    // nothing.
    ReentrantReadWriteLock running = new ReentrantReadWriteLock();
    for (int i = 1; i < Math.min(threads, count); i++) {
      help(loop, running.readLock());
    }
    loop.run();
    meanwhile.accept(() -> running.getReadLockCount() == 0);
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
    AtomicInteger done = new AtomicInteger();
    inOrderWhile(
        count,
        2 * threads,
        task,
        result -> {
          sink.accept(result);
          progress.report(activity, done.incrementAndGet(), count);
          return true;
        });
  }

  /**
   * Does the same until the sink returns false. A task starts only once the sink has had the result
   * that is {@code ahead} places before its own. The few that start beyond the last are dropped.
   */
  public <T> void inOrderWhile(int count, int ahead, IntFunction<T> task, Predicate<T> sink) {
    OrderedResults results = new OrderedResults(ahead);
    IntConsumer step =
        i -> {
          if (results.awaitRoom(i)) {
            T result = task.apply(i);
            results.deliver(
                i,
                () -> {
                  if (!sink.test(result)) {
                    results.close();
                  }
                });
          }
        };
    // More threads could only wait, and a team has other work for them.
    new Workers(Math.min(threads, ahead), progress, executor)
        .run(count, step, failure -> results.close(), Team::spinUntil);
  }
}
