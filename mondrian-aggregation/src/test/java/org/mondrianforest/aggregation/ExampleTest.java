package org.mondrianforest.aggregation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's example for this module. */
class ExampleTest {
  @Test
  void choosesALongLifetimeWhereThereIsNoNoise() {
    Random random = new Random(1);
    double[][] x =
        Stream.generate(() -> random.doubles(2).toArray()).limit(400).toArray(double[][]::new);
    double[] y = Arrays.stream(x).mapToDouble(row -> row[0] + row[1]).toArray();

    AdaptiveForest adaptive = AdaptiveForest.builder().fit(x, y);
    double lifetime = adaptive.adaptation().bestLifetime();

    assertThat(lifetime).isGreaterThan(4);
  }
}
