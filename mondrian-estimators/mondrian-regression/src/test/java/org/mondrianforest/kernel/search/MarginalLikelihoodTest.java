package org.mondrianforest.kernel.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.dense.DoubleMatrix;

class MarginalLikelihoodTest {
  private static final int ROWS = 40;
  private static final int INPUTS = 3;
  private static final double STEP = 1e-5;

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theGradientAgreesWithFiniteDifferences(int outputs) {
    Random random = new Random(outputs);
    DoubleMatrix map = draw(INPUTS, INPUTS, random);
    DoubleMatrix inputs = draw(INPUTS, ROWS, random);
    DoubleMatrix targets = draw(ROWS, outputs, random);
    double[] noises = random.doubles(ROWS, 0.05, 0.2).toArray();
    MarginalLikelihood found = MarginalLikelihood.of(map, inputs, targets, noises);

    for (int i = 0; i < INPUTS * INPUTS; i++) {
      int element = i;
      DoubleUnaryOperator loss =
          change -> {
            DoubleMatrix moved = map.scaled(1);
            moved.values()[element] += change;
            return MarginalLikelihood.of(moved, inputs, targets, noises).loss();
          };
      assertThat(found.byMap().values()[i]).isCloseTo(slope(loss), within(1e-7));
    }
    DoubleUnaryOperator byNoise =
        change ->
            MarginalLikelihood.of(
                    map,
                    inputs,
                    targets,
                    Arrays.stream(noises).map(noise -> noise * Math.exp(change)).toArray())
                .loss();
    assertThat(found.byLogNoise()).isCloseTo(slope(byNoise), within(1e-7));
  }

  private static double slope(DoubleUnaryOperator loss) {
    return (loss.applyAsDouble(STEP) - loss.applyAsDouble(-STEP)) / (2 * STEP);
  }

  private static DoubleMatrix draw(int rows, int columns, Random random) {
    return DoubleMatrix.of(random.doubles((long) rows * columns, -1, 1).toArray(), rows, columns);
  }
}
