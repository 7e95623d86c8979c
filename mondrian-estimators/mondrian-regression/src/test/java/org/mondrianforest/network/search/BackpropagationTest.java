package org.mondrianforest.network.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Floats;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.dense.Elementwise;
import org.mondrianforest.network.Network;

class BackpropagationTest {
  private static final int ROWS = 9;
  private static final float STEP = 1f / 512;
  private static final Network.Shape SHAPE = new Network.Shape(3, ImmutableIntArray.of(0, 2), 5);

  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "1, true", "3, true"})
  void theGradientAgreesWithFiniteDifferences(int outputs, boolean classes) {
    Random random = new Random(outputs);
    Backpropagation slopes = new Backpropagation(SHAPE, outputs, classes, ROWS);
    System.arraycopy(draw(3 * ROWS, random), 0, slopes.pass.inputs, 0, 3 * ROWS);
    float[] parameters = draw(SHAPE.size() + (SHAPE.units() + 1) * outputs, random);
    double[] weights = random.doubles(ROWS, 0.5, 2).toArray();
    double[] targets = random.doubles((long) ROWS * outputs, -2, 2).toArray();
    if (classes) {
      Elementwise.softmax(targets, outputs);
    }
    float[] gradient = new float[parameters.length];
    slopes.gradient(parameters, targets, weights, gradient);

    for (int i = 0; i < parameters.length; i++) {
      double slope = 0;
      for (int sign = -1; sign <= 1; sign += 2) {
        float[] moved = parameters.clone();
        moved[i] += sign * STEP;
        double[] estimates = slopes.estimates(moved);
        for (int j = 0; j < estimates.length; j++) {
          slope +=
              sign
                  * weights[j / outputs]
                  * loss(estimates[j], targets[j], classes, outputs)
                  / (2 * STEP);
        }
      }
      assertThat((double) gradient[i])
          .as("parameter %s", i)
          .isNotZero()
          .isCloseTo(slope, within(1e-3 + 1e-3 * Math.abs(slope)));
    }
  }

  private static double loss(double estimate, double target, boolean classes, int outputs) {
    if (!classes) {
      return (estimate - target) * (estimate - target) / 2;
    }
    return -target * Math.log(estimate)
        - (outputs == 1 ? (1 - target) * Math.log(1 - estimate) : 0);
  }

  private static float[] draw(int count, Random random) {
    return Floats.toArray(random.doubles(count, -0.8, 0.8).boxed().toList());
  }
}
