package org.mondrianforest.tuning.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.data.Targets;
import org.mondrianforest.parallel.Workers;

class KernelLossTest {
  @ParameterizedTest
  @CsvSource({"1, false", "3, false", "5, true"})
  void theGradientMatchesFiniteDifferences(int outputs, boolean classes) {
    SplittableRandom random = new SplittableRandom(outputs);
    int rows = 200;
    float[][] positions = new float[3][rows];
    for (int row = 0; row < rows; row++) {
      positions[0][row] = (float) random.nextDouble(KernelLoss.BINS - 0.001);
      positions[1][row] = (float) random.nextDouble(KernelLoss.BINS - 0.001);
      positions[2][row] = 5 * random.nextInt(3); // Ties.
    }
    Targets targets =
        classes
            ? Targets.ofClasses(
                outputs,
                IntStream.range(0, rows)
                    .map(row -> (int) (positions[0][row] + random.nextInt(3)) / 4)
                    .toArray())
            : Targets.ofVectors(
                outputs,
                IntStream.range(0, rows * outputs)
                    .mapToDouble(
                        i -> Math.sin(positions[i % 2][i / outputs] / 3) + random.nextDouble())
                    .toArray());
    KernelLoss loss =
        new KernelLoss(
            positions,
            targets.weighted(random.doubles(rows, 0.5, 3).toArray()),
            2048,
            Workers.everyCore());
    // These masses keep every neighbour within reach, where the loss is smooth.
    double[][] masses =
        Stream.generate(() -> random.doubles(KernelLoss.BINS, 0.05, 0.22).toArray())
            .limit(3)
            .toArray(double[][]::new);
    double[][] gradient = new double[3][KernelLoss.BINS];
    loss.evaluate(masses, 17, 90, gradient);
    double largest = Arrays.stream(Doubles.concat(gradient)).map(Math::abs).max().orElseThrow();

    assertThat(largest).isGreaterThan(0.01);
    for (int axis = 0; axis < 3; axis++) {
      for (int bin = 0; bin < KernelLoss.BINS; bin++) {
        double mass = masses[axis][bin];
        masses[axis][bin] = mass * Math.exp(0.1);
        double above = loss.evaluate(masses, 17, 90, new double[3][KernelLoss.BINS]);
        masses[axis][bin] = mass * Math.exp(-0.1);
        double below = loss.evaluate(masses, 17, 90, new double[3][KernelLoss.BINS]);
        masses[axis][bin] = mass;
        assertThat(gradient[axis][bin]).isCloseTo((above - below) / 0.2, within(0.005 * largest));
      }
    }
  }
}
