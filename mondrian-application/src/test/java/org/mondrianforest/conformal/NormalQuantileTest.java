package org.mondrianforest.conformal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormalQuantileTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.5, 0.8, 0.95, 0.9999})
  void agreesWithCommonsStatistics(double level) {
    assertThat(NormalQuantile.halfWidth(level))
        .isCloseTo(
            NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2), within(1e-11));
  }
}
