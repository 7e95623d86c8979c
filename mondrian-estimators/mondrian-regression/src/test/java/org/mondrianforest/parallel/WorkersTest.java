package org.mondrianforest.parallel;

import static com.google.common.base.Preconditions.checkState;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.mondrianforest.Progress;

class WorkersTest {
  @Test
  void resultsArriveInOrderAndProgressIsReported() {
    Progress progress = mock(Progress.class);
    List<Integer> seen = new ArrayList<>();

    new Workers(4, progress).inOrder("Counting", 500, i -> i, seen::add);

    assertThat(seen).hasSize(500).isSorted();
    verify(progress).report("Counting", 500, 500);
  }

  @Test
  void aFailureReachesTheCallerAndLeavesNoThreadWaiting() {
    IntFunction<Integer> failing =
        i -> {
          checkState(i != 7, "seven");
          return i;
        };

    assertThatThrownBy(
            () -> new Workers(4, Progress.NONE).inOrder("Failing", 100, failing, i -> {}))
        .hasMessage("seven");
  }

  @Test
  void anInterruptCancelsTheWork() {
    IntFunction<Integer> interrupting =
        i -> {
          Thread.currentThread().interrupt();
          return i;
        };

    assertThatThrownBy(
            () -> new Workers(3, Progress.NONE).inOrder("Stopping", 100, interrupting, i -> {}))
        .isInstanceOf(CancellationException.class);
    Thread.interrupted();
  }

  @Test
  void workRunsAheadOfASlowItemButNotWithoutLimit() {
    AtomicInteger started = new AtomicInteger();
    CountDownLatch overtaken = new CountDownLatch(2);
    List<Integer> ahead = new ArrayList<>();
    IntFunction<Integer> work =
        i -> {
          started.incrementAndGet();
          if (i == 0) {
            checkState(Uninterruptibles.awaitUninterruptibly(overtaken, Duration.ofMinutes(1)));
          }
          overtaken.countDown();
          return i;
        };
    new Workers(2, Progress.NONE).inOrder("Waiting", 500, work, i -> ahead.add(started.get() - i));
    assertThat(ahead.get(0)).isGreaterThan(2);
    assertThat(ahead).allMatch(items -> items <= 8);
  }

  @Test
  void aSinkCanEndTheWorkAndHearsNoMore() {
    AtomicInteger started = new AtomicInteger();
    List<Integer> seen = new ArrayList<>();

    new Workers(8, Progress.NONE)
        .inOrderWhile(
            500,
            3,
            i -> {
              started.incrementAndGet();
              return i;
            },
            i -> seen.add(i) && i < 9);

    assertThat(seen).hasSize(10).isSorted();
    assertThat(started.get()).isBetween(10, 12);
  }

  @Test
  void nestedTasksOfATeamKeepWithinItsThreads() {
    Workers team = new Workers(3, Progress.NONE).team();
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Supplier<Integer> work =
        () -> {
          AtomicInteger done = new AtomicInteger();
          team.forEach(
              40,
              i -> {
                most.accumulateAndGet(running.incrementAndGet(), Math::max);
                Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(1));
                running.decrementAndGet();
                done.incrementAndGet();
              });
          return done.get();
        };

    assertThat(team.sideBySide(List.of(work, work))).containsExactly(40, 40);
    assertThat(most.get()).isBetween(1, 3);
  }

  @Test
  void aTeamNeedsNothingOfItsExecutor() {
    Executor refusing =
        work -> {
          throw new RejectedExecutionException();
        };
    for (Executor executor : List.<Executor>of(Runnable::run, work -> {}, refusing)) {
      Workers team = new Workers(4, Progress.NONE, executor).team();

      Supplier<Integer> nested = () -> team.<Integer>sideBySide(List.of(() -> 2, () -> 3)).get(1);

      assertThat(team.sideBySide(List.of(() -> 1, nested, () -> 4))).containsExactly(1, 3, 4);
    }
  }

  @Test
  void aFailureStopsTheTaskBesideIt() {
    Workers team = new Workers(2, Progress.NONE).team();
    CountDownLatch started = new CountDownLatch(1);
    Supplier<Integer> failing =
        () -> {
          checkState(Uninterruptibles.awaitUninterruptibly(started, Duration.ofMinutes(1)));
          throw new IllegalStateException("first");
        };
    AtomicInteger steps = new AtomicInteger();
    Supplier<Integer> lengthy =
        () -> {
          started.countDown();
          team.forEach(
              60_000,
              i -> {
                steps.incrementAndGet();
                Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(1));
              });
          return 0;
        };

    assertThatThrownBy(() -> team.sideBySide(List.of(failing, lengthy))).hasMessage("first");
    assertThat(steps.get()).isLessThan(60_000);
  }

  @Test
  void thePartsOfAJobAddUpToOneActivity() {
    List<String> reports = new ArrayList<>();
    Workers workers =
        new Workers(1, (activity, done, total) -> reports.add(activity + " " + 100 * done / total));

    int result =
        workers.asJob(
            "Job",
            job -> {
              job.part(0.2).inOrder("First", 2, i -> i, i -> {});
              job.part(0.5).progress().report("Unfinished", 1, 4);
              job.progress().report("Rest", 1, 2);
              return 7;
            });

    assertThat(result).isEqualTo(7);
    assertThat(reports).containsExactly("Job 10", "Job 20", "Job 30", "Job 50", "Job 100");
  }
}
