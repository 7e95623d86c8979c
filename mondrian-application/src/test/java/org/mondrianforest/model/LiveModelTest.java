package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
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
}
