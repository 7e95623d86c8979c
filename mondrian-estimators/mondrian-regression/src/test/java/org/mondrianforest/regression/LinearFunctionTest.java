package org.mondrianforest.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import com.google.common.math.StatsAccumulator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The closed forms in the proof of Proposition 3, for f(x) = 1 + x on a fine grid with no noise.
 */
class LinearFunctionTest {
  private static final double LIFETIME = 5;
  private static final int TREES = 3000;
  private static final double[][] X =
      IntStream.range(0, 1000)
          .mapToObj(i -> new double[] {(i + 0.5) / 1000})
          .toArray(double[][]::new);
  private static final double[] Y = Arrays.stream(X).mapToDouble(row -> 1 + row[0]).toArray();

  private static double pointwiseBias(double x) {
    double left = LIFETIME * x;
    double right = LIFETIME * (1 - x);
    return (1 - left * Math.exp(-left) - right * Math.exp(-right) - Math.exp(-LIFETIME))
        / (2 * LIFETIME * LIFETIME);
  }

  @Test
  void aTreesSquaredBiasIsThePapersAtAPointAndOverall() {
    int[] rows = {0, 200, 500, 950};
    List<StatsAccumulator> atRows =
        Stream.generate(StatsAccumulator::new).limit(rows.length).toList();
    StatsAccumulator overall = new StatsAccumulator();
    for (int seed = 0; seed < TREES; seed++) {
      double[] fitted =
          MondrianForest.builder()
              .strict(true)
              .trees(1)
              .threads(1)
              .seed(seed)
              .lifetime(LIFETIME)
              .fit(X, Y)
              .predict(X);
      double[] squares =
          IntStream.range(0, X.length).mapToDouble(i -> Math.pow(fitted[i] - Y[i], 2)).toArray();
      overall.add(Stats.meanOf(squares));
      IntStream.range(0, rows.length).forEach(i -> atRows.get(i).add(squares[rows[i]]));
    }
    for (int i = 0; i < rows.length; i++) {
      assertMean(atRows.get(i), pointwiseBias(X[rows[i]][0]));
    }
    assertMean(
        overall,
        (1 - 2 / LIFETIME + (1 + 2 / LIFETIME) * Math.exp(-LIFETIME)) / (2 * LIFETIME * LIFETIME));
  }

  @Test
  void aForestsMeanIsThePapers() {
    Regressor forest =
        MondrianForest.builder().strict(true).trees(TREES).lifetime(LIFETIME).fit(X, Y);
    for (int row : new int[] {0, 100, 500, 800, 999}) {
      double x = X[row][0];
      double shift = (Math.exp(-LIFETIME * x) - Math.exp(-LIFETIME * (1 - x))) / (2 * LIFETIME);
      double variance = pointwiseBias(x) - shift * shift;
      assertThat(forest.predict(X[row]))
          .isCloseTo(1 + x + shift, within(4 * Math.sqrt(variance / TREES)));
    }
  }

  /** Four standard errors: over this class, a false alarm for one seed in 1,500. */
  private static void assertMean(StatsAccumulator sample, double expected) {
    assertThat(sample.mean())
        .isCloseTo(expected, within(4 * sample.sampleStandardDeviation() / Math.sqrt(TREES)));
  }
}
