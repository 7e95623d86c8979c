package org.mondrianforest.aggregation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.regression.MondrianForest;

class AdaptiveForestTest {
  private static double[][] uniform(int seed, int rows, int columns) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> random.doubles(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static double[] wave(double[][] x, double frequency) {
    Random random = new Random(2);
    return Arrays.stream(x)
        .mapToDouble(row -> 1 + Math.sin(frequency * row[0]) + 0.3 * random.nextGaussian())
        .toArray();
  }

  @Test
  void theStrictFormIsThePapersDefinitionFromSeparateForests() {
    double[][] x = uniform(1, 301, 2);
    double[] y = wave(x, 9);
    AdaptiveForest forest = AdaptiveForest.builder().strict(true).seed(4).fit(x, y);
    Adaptation adaptation = forest.adaptation();
    int[] inside =
        IntStream.range(150, 301)
            .filter(i -> Arrays.stream(x[i]).allMatch(value -> value >= 0.05 && value <= 0.95))
            .toArray();
    List<MondrianForest> candidates =
        Arrays.stream(adaptation.lifetimes())
            .mapToObj(
                lifetime ->
                    MondrianForest.builder()
                        .strict(true)
                        .seed(4)
                        .trees(301)
                        .lifetime(lifetime)
                        .fit(Arrays.copyOf(x, 150), Arrays.copyOf(y, 150)))
            .toList();
    Star star =
        Star.aggregate(
            candidates.stream()
                .map(candidate -> candidate.predict(Table.ofRows(x).select(inside)))
                .toArray(double[][]::new),
            Targets.of(y).select(inside));

    assertThat(forest.trees()).isEqualTo(301);
    assertThat(adaptation.lifetimes()).containsExactly(1, 2, 4, 8, 16);
    assertThat(adaptation.validationRows()).isEqualTo(inside.length);
    assertThat(adaptation.star().risks()).containsExactly(star.risks(), within(1e-12));
    for (double[] z : uniform(2, 20, 2)) {
      double mixed =
          (1 - star.weight()) * candidates.get(star.best()).predict(z)
              + star.weight() * candidates.get(star.partner()).predict(z);
      assertThat(forest.predict(z)).isCloseTo(mixed, within(1e-10));
    }
  }

  @Test
  void thePracticalFormAdaptsAndIgnoresTheOrderOfTheRows() {
    double[][] x = uniform(3, 2000, 1);
    Arrays.sort(x, Comparator.comparingDouble(row -> row[0]));
    double[] y = wave(x, 3);
    AdaptiveForest slow = AdaptiveForest.builder().trees(30).fit(x, y);
    AdaptiveForest fast = AdaptiveForest.builder().trees(30).fit(x, wave(x, 100));

    assertThat(fast.adaptation().bestLifetime())
        .isGreaterThanOrEqualTo(4 * slow.adaptation().bestLifetime());
    assertThat(slow.predict(new double[] {0.9})).isCloseTo(1 + Math.sin(2.7), within(0.12));
    Collections.reverse(Arrays.asList(x));
    Doubles.reverse(y);
    assertThat(AdaptiveForest.builder().trees(30).threads(3).fit(x, y).predict(x))
        .isEqualTo(slow.predict(x));
  }

  @Test
  void noValidationRowInsideTheMarginGivesZeroOrAnError() {
    double[][] x = {{0.5}, {0.4}, {0.01}, {0.99}};
    double[] y = {5, 5, 5, 5};
    assertThat(AdaptiveForest.builder().strict(true).fit(x, y).predict(x)).containsOnly(0);
    assertThatThrownBy(
            () ->
                AdaptiveForest.builder().margin(0.1).fit(new double[][] {{0}, {1}}, new double[2]))
        .hasMessageContaining("margin(...)");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void twoRowsAreEnoughAndOneIsRefused(boolean strict) {
    AdaptiveForest.Builder builder = AdaptiveForest.builder().strict(strict);
    assertThat(
            builder
                .fit(new double[][] {{0.5}, {0.5}}, new double[] {3, 3})
                .predict(new double[] {0.5}))
        .isEqualTo(3);
    assertThatThrownBy(() -> builder.fit(new double[][] {{0.5}}, new double[] {3}))
        .hasMessageContaining("at least 2 rows");
  }

  @Test
  void anAbsurdNumberOfTreesIsRefusedByName() {
    assertThatThrownBy(
            () -> AdaptiveForest.builder().strict(true).fit(uniform(1, 5000, 1), new double[5000]))
        .hasMessageContainingAll("25,000,000 trees", "trees(...)");
    assertThat(
            new long[] {
              LifetimeValidation.paperTrees(1000, 3),
              LifetimeValidation.paperTrees(1001, 3),
              LifetimeValidation.paperTrees(1000, 8)
            })
        .containsExactly(100, 101, 6);
  }
}
