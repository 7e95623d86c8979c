package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Samples;

class LiveModelTest {
  private final Samples samples = new Samples();

  @Test
  void aSnapshotOfStrictStarStillCountsTheRowsThatWereSetAside() {
    Table rows = Samples.table("x,y", 100, row -> List.of(samples.uniform(), samples.normal()));
    Model model = Model.trainer().trees(2).strict(true).method(Method.STAR).fit(rows, "y");
    LiveModel live = model.live();

    live.learn(rows.slice(0, 10));

    assertThat(live.snapshot().rows()).isEqualTo(110);
  }

  @Test
  void aNewClassDoesNotShiftTheLabelsOfARowWithAMissingValue() {
    Table rows = Samples.table("x,y", 200, row -> List.of(row, row < 100 ? "low" : "high"));
    LiveModel live = Model.trainer().trees(4).method(Method.PLAIN).fit(rows, "y").live();

    live.learn(Map.of("x", 20.5, "y", "another"));

    assertThat(live.predict(Collections.singletonMap("x", null)).labels(0.8))
        .containsExactly("high", "low");
  }

  @ParameterizedTest
  @ValueSource(longs = {1 << 30, 60_000})
  void aChangeWhoseThreadIsInterruptedIsMadeWhole(long memory) {
    Samples data = new Samples();
    IntFunction<List<?>> cells =
        row -> {
          double x = data.uniform();
          return List.of(
              x,
              data.uniform(),
              row >= 300 ? "late" : x + 0.2 * data.normal() > 0.5 ? "high" : "low");
        };
    Table rows = Samples.table("x,z,y", 700, cells);
    Model first = Model.trainer().trees(6).threads(2).memory(memory).fit(rows.slice(0, 300), "y");
    LiveModel live = first.live();

    Thread.currentThread().interrupt();
    try {
      live.learn(rows.slice(300, 700));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }

    assertThat(live.snapshot().rows()).isEqualTo(700);
    assertThat(Samples.numbers(Predictions.of(live.snapshot()).on(rows), "p_late"))
        .containsExactly(
            Samples.numbers(Predictions.of(first.update(rows.slice(300, 700))).on(rows), "p_late"),
            within(1e-9));
  }
}
