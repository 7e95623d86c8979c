package org.mondrianforest.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ScheduleTest {
  @Test
  void theoremTwoNeedsOneTree() {
    Schedule schedule = Schedule.forSmoothness(0.5).withHolderConstant(8);
    assertThat(schedule.lifetime(1000, 2)).isCloseTo(40, within(1e-9));
    assertThat(schedule.trees(1000, 2)).isEqualTo(1);
    assertThat(schedule.rate(2)).isEqualTo(1.0 / 3);
  }

  @Test
  void theoremThreeHasAnInteriorAndAWholeCubeForm() {
    Schedule smooth = Schedule.forSmoothness(2);
    assertThat(smooth.lifetime(100_000, 1)).isCloseTo(10, within(1e-9));
    assertThat(smooth.trees(100_000, 1)).isEqualTo(100);
    assertThat(smooth.onWholeCube().lifetime(160_000, 1)).isCloseTo(20, within(1e-9));
    assertThat(smooth.onWholeCube().trees(160_000, 1)).isEqualTo(400);
    assertThat(smooth.onWholeCube().rate(1)).isEqualTo(0.75);
    assertThat(Schedule.forSmoothness(1.5).onWholeCube().trees(160_000, 1)).isEqualTo(20);
  }

  @Test
  void theCorollariesAreThoseOfSmoothnessOneAndTwo() {
    assertThat(Schedule.forLipschitzClasses().lifetime(10_000, 2)).isCloseTo(10, within(1e-9));
    assertThat(Schedule.forSmoothClasses().lifetime(1_000_000, 2)).isCloseTo(10, within(1e-9));
    assertThat(Schedule.forSmoothClasses().trees(1_000_000, 2)).isEqualTo(100);
  }

  @Test
  void aForestFollowsItsSchedule() {
    double[][] x = MondrianForestTest.uniform(1, 32, 1);
    MondrianForest forest =
        MondrianForest.builder()
            .schedule(Schedule.forSmoothness(2).withHolderConstant(243))
            .fit(x, new double[32]);
    assertThat(forest.lifetime()).isCloseTo(18, within(1e-9));
    assertThat(forest.trees()).isEqualTo(324);
    assertThatThrownBy(
            () -> MondrianForest.builder().lifetime(1).schedule(Schedule.forSmoothness(1)))
        .hasMessageContaining("not both");
    assertThatThrownBy(() -> Schedule.forSmoothness(2.5)).hasMessageContaining("at most 2");
  }
}
