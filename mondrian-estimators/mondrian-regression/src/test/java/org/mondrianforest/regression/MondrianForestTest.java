package org.mondrianforest.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.partition.Box;
import org.mondrianforest.partition.MondrianProcess;
import org.mondrianforest.random.RandomSource;

class MondrianForestTest {
  static double[][] uniform(int seed, int rows, int columns) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> random.doubles(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  static double[] noisyWave(double[][] x, double noise) {
    Random random = new Random(1);
    return Arrays.stream(x)
        .mapToDouble(row -> Math.sin(6 * row[0]) + noise * random.nextGaussian())
        .toArray();
  }

  @Test
  void predictingASmallTableLeavesTheThreadsRowAlone() {
    double[][] x = uniform(1, 20, 1);
    Regressor forest = MondrianForest.builder().lifetime(2).trees(2).fit(x, noisyWave(x, 0));
    SingleRow held = SingleRow.of(forest.schema());
    held.setNumber(0, 0.25);

    assertThat(forest.predict(new double[] {0.75})).isFinite();
    assertThat(held.number(0)).isEqualTo(0.25);
  }

  @Test
  void aStrictForestOfOneRowIsTheLaplaceKernel() {
    int trees = 20_000;
    double[] x = {0.3, 0.6, 0.5};
    Regressor forest =
        MondrianForest.builder()
            .strict(true)
            .lifetime(2.5)
            .trees(trees)
            .fit(new double[][] {x}, new double[] {1});

    assertThat(forest.predict(x)).isEqualTo(1);
    for (double[] z : uniform(1, 10, 3)) {
      double kernel =
          Math.exp(-2.5 * IntStream.range(0, 3).mapToDouble(j -> Math.abs(x[j] - z[j])).sum());
      // Four standard errors: a false alarm for one seed in 1,500.
      assertThat(forest.predict(z))
          .isCloseTo(kernel, within(4 * Math.sqrt(kernel * (1 - kernel) / trees)));
    }
  }

  @Test
  void aStrictForestIsTheMeanOfTheCellMeansOfWholePartitions() {
    double[][] x = uniform(2, 40, 2);
    double[] y = noisyWave(x, 1);
    Regressor forest = MondrianForest.builder().strict(true).lifetime(6).trees(5).seed(9).fit(x, y);

    for (double[] z : uniform(3, 200, 2)) {
      double sum = 0;
      for (int tree = 0; tree < 5; tree++) {
        Box cell =
            MondrianProcess.on(Box.unitCube(2))
                .draw(6, RandomSource.seeded(9), tree)
                .locate(z)
                .cell();
        sum +=
            IntStream.range(0, 40)
                .filter(i -> cell.contains(x[i]))
                .mapToDouble(i -> y[i])
                .average()
                .orElse(0);
      }
      assertThat(forest.predict(z)).isCloseTo(sum / 5, within(1e-12));
    }
  }

  @Test
  void neitherThreadsNorRowOrderChangeAnything() {
    for (int seed = 0; seed < 5; seed++) {
      double[][] x = uniform(seed, 300 + 600 * seed, seed == 1 ? 40 : 1 + seed);
      double[] y = noisyWave(x, 0.5);
      double[] expected = MondrianForest.builder().trees(12).threads(1).fit(x, y).predict(x);
      double[][] backwards = x.clone();
      Collections.reverse(Arrays.asList(backwards));
      Doubles.reverse(y);

      assertThat(MondrianForest.builder().trees(12).threads(2 + seed).fit(backwards, y).predict(x))
          .isEqualTo(expected);
    }
  }

  @Test
  void leaveOneOutChoosesAShorterLifetimeForNoisierRows() {
    double[][] x = uniform(4, 1500, 1);

    double noisy = MondrianForest.builder().plain().trees(30).fit(x, noisyWave(x, 1)).lifetime();
    double clean = MondrianForest.builder().plain().trees(30).fit(x, noisyWave(x, 0.01)).lifetime();

    assertThat(noisy).isBetween(8.0, 64.0);
    assertThat(clean).isGreaterThan(4 * noisy);
  }

  @Test
  void rowsOutsideTheRangeGetTheAnswerAtTheEdge() {
    Regressor forest =
        MondrianForest.builder()
            .lifetime(5)
            .fit(new double[][] {{-9}, {-5}, {-4}}, new double[] {1, 2, 4});

    assertThat(forest.predict(new double[][] {{-1e300}, {-9.1}, {1e300}}))
        .isEqualTo(forest.predict(new double[][] {{-9}, {-9}, {-4}}));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e308, 1e-310})
  void numbersAtTheEndsOfTheRangeOfADoubleWork(double size) {
    double[][] x = {{-size}, {-size}, {size}, {size}};
    double[] y = {-size, -size, size, size};

    double[] estimates = MondrianForest.builder().fit(x, y).predict(x);

    assertThat(estimates[0] / size).isCloseTo(-1, within(0.01));
    assertThat(estimates[3] / size).isCloseTo(1, within(0.01));
  }

  @Test
  void aWeightOfTwoIsTwoCopies() {
    MondrianForest.Builder builder = MondrianForest.builder().lifetime(2);
    double[][] queries = uniform(5, 20, 1);
    Regressor copies =
        builder.fit(new double[][] {{0}, {0}, {0.4}, {1}}, new double[] {3, 3, 1, 8});
    Regressor weighted =
        builder.fit(
            Table.ofRows(new double[][] {{0}, {0.4}, {1}}), Targets.of(3, 1, 8).weighted(2, 1, 1));

    assertThat(weighted.predict(queries)).containsExactly(copies.predict(queries), within(1e-12));
  }

  @Test
  void predictionFromSeveralThreadsGivesTheSingleThreadedAnswers() {
    double[][] x = uniform(6, 500, 3);
    Regressor forest = MondrianForest.builder().trees(10).fit(x, noisyWave(x, 0.1));

    assertThat(Arrays.stream(x).parallel().mapToDouble(forest::predict).toArray())
        .isEqualTo(forest.predict(x));
  }

  @Test
  void badSettingsAndInputsAreRefusedByName() {
    assertThatThrownBy(() -> MondrianForest.builder().trees(0)).hasMessageContaining("trees");
    assertThatThrownBy(() -> MondrianForest.builder().lifetime(Double.NaN))
        .hasMessageContaining("lifetime");
    assertThatThrownBy(
            () ->
                MondrianForest.builder()
                    .strict(true)
                    .fit(new double[][] {{0.5}, {1.5}}, new double[2]))
        .hasMessage("row 2, column 'x1': a strict forest needs a number from 0 to 1, not '1.5'");
  }
}
