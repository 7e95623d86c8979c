package org.mondrianforest.aggregation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.SquaredLoss;

class StarTest {
  @Test
  void thePartnerIsTheOneThatHelpsAndNotTheRunnerUp() {
    Star star = Star.aggregate(new double[][] {{2, 2}, {1, 1}, {-3, -3}}, Targets.of(0, 0));

    assertThat(star.risks()).containsExactly(4, 1, 9);
    assertThat(List.of(star.best(), star.partner())).containsExactly(1, 2);
    assertThat(star.weight()).isEqualTo(0.25);
  }

  @Test
  void equalCandidatesGiveTheFirstAlone() {
    Star star = Star.aggregate(new double[][] {{1, 2}, {1, 2}}, Targets.of(0, 5));

    assertThat(List.of(star.best(), star.partner())).containsExactly(0, 0);
    assertThat(star.weight()).isZero();
  }

  @Test
  void noPointOfTheStarIsBetter() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 100; round++) {
      double[][] candidates =
          Stream.generate(() -> random.doubles(12).toArray()).limit(5).toArray(double[][]::new);
      Targets actual =
          Targets.ofVectors(2, random.doubles(12).toArray())
              .weighted(random.doubles(6, 1, 3).toArray());
      Star star = Star.aggregate(candidates, actual);
      double risk =
          risk(candidates[star.best()], candidates[star.partner()], star.weight(), actual);
      for (double[] other : candidates) {
        for (int percent = 0; percent <= 100; percent++) {
          assertThat(risk(candidates[star.best()], other, percent / 100.0, actual))
              .isGreaterThan(risk - 1e-12);
        }
      }
    }
  }

  private static double risk(double[] from, double[] to, double t, Targets actual) {
    return SquaredLoss.risk(
        IntStream.range(0, from.length).mapToDouble(i -> (1 - t) * from[i] + t * to[i]).toArray(),
        actual);
  }
}
