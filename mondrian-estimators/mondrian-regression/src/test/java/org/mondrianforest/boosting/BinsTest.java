package org.mondrianforest.boosting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.primitives.Doubles;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinsTest {
  @Test
  void fewValuesAreCutHalfwayBetweenNeighbours() {
    Bins bins = Bins.of(new double[] {4, 1, 1, 2, 8, 4});

    assertThat(bins.edges().toArray()).containsExactly(1.5, 3, 6);
    assertThat(bins.assign(new double[] {-9, 1.5, 1.6, 3, 5, 99}))
        .containsExactly(0, 0, 1, 1, 2, 3);
  }

  @Test
  void aConstantHasOneBin() {
    assertThat(Bins.of(new double[] {7, 7, 7}).count()).isEqualTo(1);
  }

  @Test
  void aCrowdIsCutAtQuantilesAndAFarValueIsKeptApart() {
    double[] sample = IntStream.range(0, 950).mapToDouble(i -> i < 949 ? i : 1e6).toArray();

    // There are 95 quantiles of ten values each, and the last also parts with the far value.
    assertThat(Bins.of(sample).edges().toArray())
        .containsExactly(
            DoubleStream.concat(
                    IntStream.range(1, 95).mapToDouble(i -> 10 * i - 0.5),
                    DoubleStream.of((948 + 1e6) / 2))
                .toArray());
  }

  @Test
  void aValueGoesToTheBinAfterEachEdgeBelowIt() {
    double[] values = new Random(1).doubles(5000).map(value -> Math.pow(value, 9)).toArray();
    Bins bins = Bins.of(values);
    byte[] assigned = bins.assign(values);

    assertThat(bins.count()).isBetween(100, Bins.MAX);
    for (int i = 0; i < values.length; i++) {
      double value = values[i];
      assertThat((long) assigned[i])
          .isEqualTo(bins.edges().stream().filter(edge -> edge < value).count());
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "5, 1", "3000, 1", "3000, 30", "3000, 400"})
  void everyValueGetsTheNumberOfEdgesBelowIt(int sampled, int skew) {
    Random random = new Random(sampled);
    Bins bins = Bins.of(random.doubles(sampled).map(value -> Math.pow(value, skew)).toArray());
    double[] values =
        Doubles.concat(
            bins.edges().toArray(),
            bins.edges().stream().map(Math::nextUp).toArray(),
            random.doubles(500, -1, 2).toArray(),
            new double[] {-1e300, 1e300, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY});
    byte[] assigned = bins.assign(values);

    for (int i = 0; i < values.length; i++) {
      double value = values[i];
      long below = bins.edges().stream().filter(edge -> edge < value).count();
      assertEquals(below, assigned[i]);
      assertEquals(below, bins.of(value));
    }
  }
}
