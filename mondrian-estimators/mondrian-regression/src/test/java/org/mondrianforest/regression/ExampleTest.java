package org.mondrianforest.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's example for this module. */
class ExampleTest {
  @Test
  void estimatesASum() {
    Random random = new Random(1);
    double[][] x =
        Stream.generate(() -> random.doubles(2).toArray()).limit(400).toArray(double[][]::new);
    double[] y = Arrays.stream(x).mapToDouble(row -> row[0] + row[1]).toArray();

    Regressor forest = MondrianForest.builder().lifetime(12).trees(200).fit(x, y);
    double estimate = forest.predict(new double[] {0.3, 0.8});

    assertThat(estimate).isCloseTo(1.1, within(0.05));
  }
}
