package org.mondrianforest.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.parallel.Workers;

class InverseFactorTest {
  private static final Workers WORKERS = Workers.everyCore();

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 17, 150})
  void itSolvesASystem(int size) {
    Random random = new Random(size);
    DoubleMatrix root =
        DoubleMatrix.of(random.doubles(2L * size * size, -1, 1).toArray(), size, 2 * size);
    DoubleMatrix system = root.times(root.transposed());
    DoubleMatrix solution = DoubleMatrix.of(random.doubles(2L * size).toArray(), size, 2);

    assertThat(InverseFactor.of(system, WORKERS).solve(system.times(solution), WORKERS).values())
        .containsExactly(solution.values(), within(1e-9));
  }

  @Test
  void itGivesTheDeterminant() {
    assertThat(
            InverseFactor.of(DoubleMatrix.of(new double[] {4, 1, 1, 3}, 2, 2), WORKERS)
                .logDeterminant())
        .isCloseTo(Math.log(11), within(1e-12));
  }

  @Test
  void aSingularSystemIsSolvedAndAnIndefiniteOneRefused() {
    DoubleMatrix ones = DoubleMatrix.of(new double[] {1, 1, 1, 1}, 2, 2);

    assertThat(ones.times(InverseFactor.of(ones, WORKERS).solve(ones, WORKERS)).values())
        .containsExactly(ones.values(), within(1e-6));
    assertThatThrownBy(
            () -> InverseFactor.of(DoubleMatrix.of(new double[] {1, 5, 5, 1}, 2, 2), WORKERS))
        .hasMessageContaining("not positive definite");
  }
}
