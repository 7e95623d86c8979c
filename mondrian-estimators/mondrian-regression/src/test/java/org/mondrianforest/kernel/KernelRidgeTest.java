package org.mondrianforest.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.DistinctRows;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.dense.DoubleMatrix;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.space.RowBlock;
import org.mondrianforest.space.StandardInputs;

class KernelRidgeTest {
  private static final int ROWS = 90;
  private static final Workers WORKERS = Workers.everyCore();

  private static DistinctRows rows(int outputs) {
    Random random = new Random(outputs);
    double[][] x =
        Stream.generate(() -> random.doubles(2).toArray()).limit(ROWS).toArray(double[][]::new);
    double[] y =
        IntStream.range(0, ROWS * outputs)
            .mapToDouble(i -> Math.sin(4 * x[i / outputs][i % 2]) + random.nextGaussian() / 10)
            .toArray();
    return new DistinctRows(
        Table.ofRows(x),
        y,
        random.doubles(ROWS, 0.5, 2).toArray(),
        IntStream.range(0, ROWS).map(row -> row % Folds.COUNT).toArray(),
        IntStream.range(0, ROWS).toArray());
  }

  private static Kernel kernel(DistinctRows rows, Kernel.Limits limits) {
    StandardInputs inputs =
        new StandardInputs(
            PlainSpace.unitCube(rows.features()).axes(),
            ImmutableDoubleArray.of(0.5, 0.5),
            ImmutableDoubleArray.of(3, 3));
    return new Kernel(
        inputs, ImmutableDoubleArray.of(1, 0.3, -0.2, 0.8), 0.05, 1, limits, Kernel.Link.NONE);
  }

  /** Returns the rows with one target changed to the weighted mean of the others'. */
  private static DistinctRows withMeanAt(int row, DistinctRows rows) {
    double[] targets = rows.targets().clone();
    System.arraycopy(without(row, rows).mean(), 0, targets, row * rows.outputs(), rows.outputs());
    return new DistinctRows(rows.features(), targets, rows.weights(), rows.folds(), rows.places());
  }

  private static DistinctRows without(int row, DistinctRows rows) {
    return rows.select(rows.first(ROWS, other -> other != row));
  }

  /**
   * The closed form keeps the mean and the centres, so the rows that are left out here change
   * neither.
   */
  @ParameterizedTest
  @CsvSource({"100, 1", "100, 3", "20, 1", "20, 3"})
  void theClosedFormAgreesWithReallyLeavingOut(int centres, int outputs) {
    for (int row = 20; row < ROWS; row += 7) {
      DistinctRows rows = withMeanAt(row, rows(outputs));
      Kernel kernel = kernel(rows, new Kernel.Limits(centres, centres, 1000));
      double[] closed = new KernelRidge(kernel, rows, WORKERS).outOfSample(rows);

      assertThat(Vectors.select(closed, outputs, new int[] {row}))
          .containsExactly(
              new KernelRidge(kernel, without(row, rows), WORKERS)
                  .compiled()
                  .predict(new RowBlock(rows.features(), row, row + 1)),
              within(1e-7));
    }
  }

  @Test
  void rowsPastTheLimitAreEstimatedAsNewOnesAre() {
    DistinctRows rows = rows(1);
    Kernel kernel = kernel(rows, new Kernel.Limits(20, 20, 60));

    assertThat(
            Arrays.copyOfRange(new KernelRidge(kernel, rows, WORKERS).outOfSample(rows), 60, ROWS))
        .containsExactly(
            new KernelRidge(kernel, rows.upTo(60), WORKERS)
                .compiled()
                .predict(new RowBlock(rows.features(), 60, ROWS)));
  }

  @Test
  void anEstimateOutOfFoldHasSeenNoTargetOfItsFold() {
    DistinctRows rows = rows(1);
    Kernel kernel = kernel(rows, new Kernel.Limits(100, 100, 1000));
    double[] before = KernelRidge.outOfFold(kernel, rows, WORKERS);
    rows.targets()[0] += 10;
    double[] after = KernelRidge.outOfFold(kernel, rows, WORKERS);

    for (int row = 0; row < ROWS; row++) {
      assertThat(before[row] == after[row]).isEqualTo(rows.folds()[row] == 0);
    }
  }

  @Test
  void theKernelIsMaternsOfTheDistance() {
    Matern origin = new Matern(DoubleMatrix.of(new double[] {1, 1}, 2, 1));

    assertThat(origin.to(DoubleMatrix.of(new double[] {1, 4, 1, 5}, 2, 2)).values())
        .containsExactly(new double[] {1, 6 * Math.exp(-5)}, within(1e-12));
  }
}
