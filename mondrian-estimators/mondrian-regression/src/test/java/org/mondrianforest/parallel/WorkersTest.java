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
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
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
}
