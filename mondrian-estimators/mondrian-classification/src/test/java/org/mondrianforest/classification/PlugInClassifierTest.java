package org.mondrianforest.classification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.regression.MondrianForest;

class PlugInClassifierTest {
  @Test
  void ofTwoClassesTheSecondWinsFromOneHalf() {
    Classifications answers =
        new Classifications(Classes.of(List.of("1", "0")), new double[] {0.5, 0.499, 1.2});

    assertThat(answers.labels()).containsExactly("1", "0", "1");
    assertThat(answers.probabilities(2)).containsExactly(0, 1);
  }

  @Test
  void ofMoreClassesTheLargestWinsAndAnEmptyCellIsUniform() {
    Classifications answers =
        new Classifications(
            Classes.of(List.of("a", "b", "c", "d")),
            new double[] {0.125, 0.375, -0.1, 0, 0, 0, 0, 0});

    assertThat(answers.labels()).containsExactly("b", "a");
    assertThat(answers.probabilities(0)).containsExactly(0.25, 0.75, 0, 0);
    assertThat(answers.probabilities(1)).containsOnly(0.25);
  }

  @Test
  void numericLabelsSortAndMatchByValue() {
    Classes classes = Classes.of(List.of("10", "-1", "2", "2"));

    assertThat(classes.labels()).containsExactly("-1", "2", "10");
    assertThat(classes.indexOf("2.0")).isEqualTo(1);
    assertThat(classes.indexOf("2d")).isEqualTo(-1);
  }

  @Test
  void aForestLearnsBandsOfSevenClasses() {
    double[][] x = IntStream.range(0, 700).mapToObj(i -> new double[] {i}).toArray(double[][]::new);
    String[] labels =
        IntStream.range(0, 700).mapToObj(i -> "band" + i / 100).toArray(String[]::new);

    Classifier classifier = PlugInClassifier.fit(MondrianForest.builder().trees(20), x, labels);

    for (int band = 0; band < 7; band++) {
      assertThat(classifier.predict(new double[] {100 * band + 49.5})).isEqualTo("band" + band);
    }
  }

  @Test
  void equalRowsWithDifferentLabelsShareTheProbability() {
    Classifier classifier =
        PlugInClassifier.fit(
            MondrianForest.builder().lifetime(9),
            new double[][] {{1}, {1}, {1}},
            new String[] {"a", "a", "b"});

    assertThat(classifier.predict(new double[][] {{1}}).probabilities(0))
        .containsExactly(new double[] {2 / 3.0, 1 / 3.0}, within(1e-12));
  }
}
