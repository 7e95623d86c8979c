package org.mondrianforest.space;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.NumberColumn;

class CoordinateTest {
  private static final double MAX = Double.MAX_VALUE;

  @Test
  void numbersAreInterpolatedAlikeAloneAndInRanges() {
    Coordinate scaled =
        new Coordinate.Scaled(
            ImmutableDoubleArray.of(-MAX, -2, 0, Double.MIN_VALUE, 4, MAX),
            ImmutableDoubleArray.of(0, 0.125, 0.25, 0.5, 0.75, 1),
            2);
    NumberColumn column =
        NumberColumn.of("x", 99, -MAX, -2, -1, -0.0, 0, Double.MIN_VALUE, Double.NaN, 4, MAX);
    double[] expected = {0, 0.125, 0.1875, 0.25, 0.25, 0.5, 0.625, 0.75, 1};

    assertThat(scaled.of(column, 1, 10)).containsExactly(expected);
    assertThat(IntStream.range(1, 10).mapToDouble(row -> scaled.of(column, row)).toArray())
        .containsExactly(expected);
  }
}
