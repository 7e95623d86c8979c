package org.mondrianforest.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ElementwiseTest {
  @Test
  void exponentialsAreThoseOfTheLibrary() {
    double[] powers = IntStream.range(0, 3000).mapToDouble(i -> -i / 50.0).toArray();
    double[] values = powers.clone();
    Elementwise.exp(values);

    assertThat(values)
        .containsExactly(Arrays.stream(powers).map(Math::exp).toArray(), within(1e-13));
  }

  @Test
  void sinesAndCosinesAreThoseOfTheLibrary() {
    float[] turns = new float[2000];
    for (int i = 0; i < turns.length; i++) {
      turns[i] = (i - 1000) / 128f;
    }
    float[] sines = new float[turns.length];
    float[] cosines = new float[turns.length];
    Elementwise.sineAndCosine(turns.clone(), sines, cosines);

    for (int i = 0; i < turns.length; i++) {
      assertThat((double) sines[i]).isCloseTo(Math.sin(2 * Math.PI * turns[i]), within(2e-6));
      assertThat((double) cosines[i]).isCloseTo(Math.cos(2 * Math.PI * turns[i]), within(2e-6));
    }
  }

  @Test
  void largeScoresGiveProbabilities() {
    double[] several = {1000, 1000 + Math.log(3), -1000};
    double[] single = {Math.log(3), -1e9, 1e9};
    Elementwise.softmax(several, 3);
    Elementwise.softmax(single, 1);

    assertThat(several).containsExactly(new double[] {0.25, 0.75, 0}, within(1e-12));
    assertThat(single).containsExactly(new double[] {0.75, 0, 1}, within(1e-12));
  }
}
