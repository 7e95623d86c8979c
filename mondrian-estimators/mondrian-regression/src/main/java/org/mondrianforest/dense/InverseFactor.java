package org.mondrianforest.dense;

import org.mondrianforest.parallel.Workers;

/**
 * The inverse R of the Cholesky factor of a symmetric matrix A. It is lower triangular, and A⁻¹ =
 * RᵀR.
 *
 * @param matrix R
 */
// Frozen: saved models depend on these results.
public record InverseFactor(DoubleMatrix matrix) {
  private static final int SMALL = 16;

  /** The rows that are multiplied together, where the zeros beyond them are skipped. */
  private static final int BAND = 64;

  /** The share by which the diagonal is raised at first, where rounding leaves a pivot at 0. */
  private static final double FIRST_JITTER = 1e-13;

  /** Factors a matrix that is not negative definite. Only its lower triangle is read. */
  public static InverseFactor of(DoubleMatrix symmetric, Workers workers) {
    for (double jitter = 0; jitter < 1; jitter = Math.max(FIRST_JITTER, 30 * jitter)) {
      DoubleMatrix copy = symmetric.scaled(1);
      for (int i = 0; i < copy.rows(); i++) {
        copy.add(i, i, jitter * copy.get(i, i));
      }
      if (invert(copy, workers)) {
        return new InverseFactor(copy);
      }
    }
    throw new IllegalArgumentException("the matrix is not positive definite");
  }

  /**
   * Works in place by halves, so that nearly all the work is in products. Tells whether it could.
   */
  private static boolean invert(DoubleMatrix whole, Workers workers) {
    int size = whole.rows();
    if (size <= SMALL) {
      return invertSmall(whole);
    }
    int half = (size + SMALL) / (2 * SMALL) * SMALL;
    int rest = size - half;
    InverseFactor first = new InverseFactor(whole.block(0, 0, half, half));
    InverseFactor last = new InverseFactor(whole.block(half, half, rest, rest));
    DoubleMatrix below = whole.block(half, 0, rest, half);
    if (!invert(first.matrix, workers)) {
      return false;
    }
    DoubleMatrix factor = first.times(below.transposed(), workers);
    DoubleMatrix negated = factor.transposed().scaled(-1);
    addLowerProduct(negated, factor, last.matrix, workers);
    if (!invert(last.matrix, workers)) {
      return false;
    }
    below.assign(
        last.times(first.transposeTimes(negated.transposed(), workers).transposed(), workers), 1);
    whole.block(0, half, half, rest).assign(DoubleMatrix.zeros(half, rest), 1);
    return true;
  }

  private static boolean invertSmall(DoubleMatrix whole) {
    // Row i of the factor needs only the rows of the inverse above it.
    double[] row = new double[whole.rows()];
    for (int i = 0; i < row.length; i++) {
      double pivot = whole.get(i, i);
      for (int j = 0; j < i; j++) {
        row[j] = 0;
        for (int k = 0; k <= j; k++) {
          row[j] += whole.get(j, k) * whole.get(i, k);
        }
        pivot -= row[j] * row[j];
      }
      if (!(pivot > 0)) {
        return false;
      }
      double inverse = 1 / Math.sqrt(pivot);
      for (int j = 0; j < row.length; j++) {
        double sum = j == i ? 1 : 0;
        for (int k = j; k < i; k++) {
          sum -= row[k] * whole.get(k, j);
        }
        whole.set(i, j, sum * inverse);
      }
    }
    return true;
  }

  /** Adds a product to the lower triangle of a square matrix, and to some elements above it. */
  public static void addLowerProduct(
      DoubleMatrix left, DoubleMatrix right, DoubleMatrix sum, Workers workers) {
    inBands(
        sum.rows(),
        workers,
        (from, to) ->
            sum.block(from, 0, to - from, to)
                .addProduct(left.rows(from, to), right.block(0, 0, right.rows(), to)));
  }

  private interface Band {
    void run(int from, int to);
  }

  private static void inBands(int rows, Workers workers, Band band) {
    workers.forEach(
        (rows + BAND - 1) / BAND, i -> band.run(i * BAND, Math.min(rows, (i + 1) * BAND)));
  }

  /** Returns R times a matrix. */
  public DoubleMatrix times(DoubleMatrix right, Workers workers) {
    DoubleMatrix packed = right.layout().columnStride() == 1 ? right : right.scaled(1);
    DoubleMatrix product = DoubleMatrix.zeros(matrix.rows(), right.columns());
    inBands(
        matrix.rows(),
        workers,
        (from, to) ->
            product
                .rows(from, to)
                .addProduct(matrix.block(from, 0, to - from, to), packed.rows(0, to)));
    return product;
  }

  /** Returns Rᵀ times a matrix. */
  public DoubleMatrix transposeTimes(DoubleMatrix right, Workers workers) {
    int size = matrix.rows();
    DoubleMatrix packed = right.layout().columnStride() == 1 ? right : right.scaled(1);
    DoubleMatrix product = DoubleMatrix.zeros(size, right.columns());
    inBands(
        size,
        workers,
        (from, to) ->
            product
                .rows(from, to)
                .addProduct(
                    matrix.block(from, from, size - from, to - from).transposed().scaled(1),
                    packed.rows(from, size)));
    return product;
  }

  /** Returns A⁻¹ times a matrix. */
  public DoubleMatrix solve(DoubleMatrix right, Workers workers) {
    return transposeTimes(times(right, workers), workers);
  }

  /** Returns the logarithm of the determinant of A. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      sum -= 2 * StrictMath.log(matrix.get(i, i));
    }
    return sum;
  }
}
