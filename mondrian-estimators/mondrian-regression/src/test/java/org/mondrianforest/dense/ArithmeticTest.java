package org.mondrianforest.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArithmeticTest {
  @Test
  void vectorsAreUsedWhereTheirModuleIsPresent() {
    assertThat(Arithmetic.FASTEST).isNotInstanceOf(PlainArithmetic.class);
  }

  /** Returns a view of the middle of a larger matrix, which may be transposed. */
  private static Layout layout(int rows, int columns, boolean transposed) {
    return transposed
        ? layout(columns, rows, false).transposed()
        : Layout.of(3, rows + 2, columns + 2).block(1, 1, rows, columns);
  }

  private static DoubleMatrix draw(Layout layout, Random random) {
    return new DoubleMatrix(
        random.doubles(3 + (layout.rows() + 2L) * (layout.columns() + 2), -1, 1).toArray(), layout);
  }

  private static FloatMatrix floats(DoubleMatrix matrix) {
    return new FloatMatrix(Floats.toArray(Doubles.asList(matrix.values())), matrix.layout());
  }

  /** The sizes cross the edges of the tiles and the depth of the panels. */
  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "1, 97, 96",
    "5, 33, 17",
    "4, 256, 32",
    "7, 300, 65",
    "64, 600, 3",
    "3, 0, 2"
  })
  void everyImplementationGivesTheBitsOfTheDefinition(int rows, int depth, int columns) {
    Random random = new Random(depth);
    for (int turned = 0; turned < 4; turned++) {
      DoubleMatrix left = draw(layout(rows, depth, turned % 2 == 1), random);
      DoubleMatrix right = draw(layout(depth, columns, turned >= 2), random);
      DoubleMatrix start = draw(layout(rows, columns, false), random);
      double[] expected = start.values().clone();
      float[] single = floats(start).values();
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          for (int k = 0; k < depth; k++) {
            expected[start.layout().at(i, j)] += left.get(i, k) * right.get(k, j);
            single[start.layout().at(i, j)] += (float) left.get(i, k) * (float) right.get(k, j);
          }
        }
      }
      for (Arithmetic arithmetic : List.of(Arithmetic.PLAIN, Arithmetic.FASTEST)) {
        DoubleMatrix sum = new DoubleMatrix(start.values().clone(), start.layout());
        FloatMatrix floatSum = floats(start);
        arithmetic.addProduct(left, right, sum);
        arithmetic.addProduct(floats(left), floats(right), floatSum);

        assertThat(sum.values()).isEqualTo(expected);
        assertThat(floatSum.values()).isEqualTo(single);
      }
    }
  }

  @Test
  void oneColumnGetsTheBitsOfThePlainLoops() {
    Random random = new Random(1);
    for (boolean turned : List.of(false, true)) {
      DoubleMatrix left = draw(layout(70, 300, turned), random);
      DoubleMatrix right = draw(layout(300, 1, turned), random);
      DoubleMatrix expected = draw(Layout.of(2, 70, 1), random);
      DoubleMatrix sum = new DoubleMatrix(expected.values().clone(), expected.layout());
      FloatMatrix single = floats(expected);
      FloatMatrix floatSum = floats(expected);
      Arithmetic.PLAIN.addProduct(left, right, expected);
      Arithmetic.PLAIN.addProduct(floats(left), floats(right), single);

      sum.addProduct(left, right);
      floatSum.addProduct(floats(left), floats(right));

      assertThat(sum.values()).isEqualTo(expected.values());
      assertThat(floatSum.values()).isEqualTo(single.values());
    }
  }

  @Test
  void matricesThatDoNotFitAreRefused() {
    assertThatThrownBy(() -> DoubleMatrix.zeros(2, 3).times(DoubleMatrix.zeros(2, 3)))
        .hasMessageContaining("do not fit");
  }
}
