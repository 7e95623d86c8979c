package org.mondrianforest.classification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.regression.MondrianForest;

/** The manual's example for this module. */
class ExampleTest {
  @Test
  void tellsHighFromLow() {
    Random random = new Random(1);
    double[][] x =
        Stream.generate(() -> random.doubles(2).toArray()).limit(400).toArray(double[][]::new);
    String[] labels =
        Arrays.stream(x).map(row -> row[0] + row[1] > 1 ? "high" : "low").toArray(String[]::new);

    Classifier classifier = PlugInClassifier.fit(MondrianForest.builder(), x, labels);
    String label = classifier.predict(new double[] {0.6, 0.8});

    assertThat(label).isEqualTo("high");
  }
}
