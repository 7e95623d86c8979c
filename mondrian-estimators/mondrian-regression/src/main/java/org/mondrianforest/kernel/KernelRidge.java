package org.mondrianforest.kernel;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mondrianforest.dataset.DistinctRows;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.dense.DoubleMatrix;
import org.mondrianforest.dense.InverseFactor;
import org.mondrianforest.parallel.Workers;

/**
 * Solves a kernel ridge regression. A few rows are all centres. Among more, the answer is a
 * combination of only the first ones' kernels, as in Nyström's method. Either way, leaving out a
 * row has a closed form, which keeps the centres and the mean as they are.
 */
// Frozen: saved models depend on these results.
public final class KernelRidge {
  /** The rows whose kernels are held at a time. */
  private static final int BLOCK = 512;

  /** Added to each centre's kernel with itself, since two centres may be at one point. */
  private static final double JITTER = 1e-7;

  /**
   * The share by which the diagonal of the normal equations is raised, to outweigh their rounding.
   */
  private static final double RIDGE = 1e-13;

  /** Rounding may carry a leverage past 1. */
  private static final double MIN_DIVISOR = 1e-6;

  private final Kernel kernel;
  private final DistinctRows rows;
  private final Workers workers;
  private final DoubleMatrix points;
  private final DoubleMatrix targets;
  private final boolean exact;
  private final DoubleMatrix centres;
  private final Matern near;
  private final InverseFactor factor;

  /** A row for each centre. */
  private final DoubleMatrix coefficients;

  /** Learns some rows, up to the kernel's limit. */
  public KernelRidge(Kernel kernel, DistinctRows all, Workers workers) {
    this.kernel = kernel;
    this.workers = workers;
    rows = all.upTo(kernel.limits().rows());
    points = kernel.points(rows.features(), rows.folds());
    targets = DoubleMatrix.of(rows.centred(), rows.size(), rows.outputs());
    exact = rows.size() <= kernel.limits().exact();
    centres = exact ? points : points(0, kernel.limits().centres()).scaled(1);
    near = new Matern(centres);
    DoubleMatrix system = DoubleMatrix.zeros(centres.columns(), centres.columns());
    workers.forEach(
        blocks(centres.columns()),
        block -> {
          int from = block * BLOCK;
          int count = Math.min(BLOCK, centres.columns() - from);
          system
              .block(0, from, system.rows(), count)
              .assign(near.to(points(from, from + count)), exact ? 1 : kernel.noise());
        });
    for (int i = 0; i < system.rows(); i++) {
      system.add(i, i, kernel.noise() * (exact ? 1 / rows.weights()[i] : JITTER));
    }
    DoubleMatrix right = exact ? targets : addRows(system);
    factor = InverseFactor.of(system, workers);
    coefficients = factor.solve(right, workers);
  }

  private static int blocks(int count) {
    return (count + BLOCK - 1) / BLOCK;
  }

  private DoubleMatrix points(int from, int to) {
    return points.block(0, from, points.rows(), to - from);
  }

  /** Adds the rows to the normal equations, and returns their right side. */
  private DoubleMatrix addRows(DoubleMatrix system) {
    DoubleMatrix right = DoubleMatrix.zeros(system.rows(), targets.columns());
    for (int from = 0; from < rows.size(); from += BLOCK) {
      int to = Math.min(rows.size(), from + BLOCK);
      DoubleMatrix kernels = near.to(points(from, to));
      DoubleMatrix weighted = kernels.transposed().scaled(1);
      weighted.scaleRows(Arrays.copyOfRange(rows.weights(), from, to));
      DoubleMatrix sums = targets.rows(from, to).scaled(1);
      sums.scaleRows(Arrays.copyOfRange(rows.weights(), from, to));
      InverseFactor.addLowerProduct(kernels, weighted, system, workers);
      right.addProduct(kernels, sums);
    }
    for (int i = 0; i < system.rows(); i++) {
      system.add(i, i, RIDGE * system.get(i, i));
    }
    return right;
  }

  public CompiledKernel compiled() {
    return new CompiledKernel(kernel, centres, coefficients.transposed().scaled(1), rows.mean());
  }

  /** Returns the estimate of each row that it learned, as it would be without that row. */
  private double[] leftOut() {
    int count = rows.size();
    int outputs = targets.columns();
    // A left-out row's residual is its own, divided by one less its leverage.
    DoubleMatrix residuals = exact ? coefficients : targets.scaled(1);
    double[] divisors = exact ? factor.matrix().columnSquares() : new double[count];
    workers.forEach(
        exact ? 0 : blocks(count),
        block -> {
          int from = block * BLOCK;
          int to = Math.min(count, from + BLOCK);
          DoubleMatrix kernels = near.to(points(from, to));
          DoubleMatrix fitted = coefficients.transposed().times(kernels);
          double[] leverages = factor.times(kernels, workers).columnSquares();
          for (int row = from; row < to; row++) {
            divisors[row] = Math.max(MIN_DIVISOR, 1 - rows.weights()[row] * leverages[row - from]);
            for (int output = 0; output < outputs; output++) {
              residuals.add(row, output, -fitted.get(output, row - from));
            }
          }
        });
    double[] scores = new double[count * outputs];
    // One row that is alone in its part of the space must not outweigh all the others' errors.
    double most = Doubles.max(rows.targets()) - Doubles.min(rows.targets());
    Arrays.setAll(
        scores,
        i ->
            rows.targets()[i]
                - Doubles.constrainToRange(
                    residuals.values()[i] / divisors[i / outputs], -most, most));
    kernel.link().apply(scores, outputs);
    return scores;
  }

  /**
   * Returns an estimate for each of the rows that it was given, which has not seen that row's
   * target.
   */
  public double[] outOfSample(DistinctRows all) {
    if (all.size() == rows.size()) {
      return leftOut();
    }
    DistinctRows rest = all.select(IntStream.range(rows.size(), all.size()).toArray());
    return Doubles.concat(
        leftOut(), compiled().ofTrainingRows(rest.features(), rest.folds(), workers));
  }

  /**
   * Returns each row's estimate by the regression of the other folds. That leaves out whole groups.
   */
  public static double[] outOfFold(Kernel kernel, DistinctRows all, Workers workers) {
    double[] estimates = Vectors.repeat(all.mean(), all.size());
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      int own = fold;
      int[] inside = Folds.rowsIn(fold, all.folds());
      int[] outside =
          all.first(
              Math.max(kernel.limits().exact(), kernel.limits().rows() / Folds.COUNT),
              row -> all.folds()[row] != own);
      if (inside.length > 0 && outside.length > 0) {
        DistinctRows tested = all.select(inside);
        CompiledKernel fitted = new KernelRidge(kernel, all.select(outside), workers).compiled();
        Vectors.scatter(
            fitted.ofTrainingRows(tested.features(), tested.folds(), workers),
            all.outputs(),
            inside,
            estimates);
      }
    }
    return estimates;
  }
}
