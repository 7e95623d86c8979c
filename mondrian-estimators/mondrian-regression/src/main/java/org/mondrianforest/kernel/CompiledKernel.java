package org.mondrianforest.kernel;

import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.dense.DoubleMatrix;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.RowBlock;

/**
 * A kernel ridge regression that has been solved. Nothing may change its arrays.
 *
 * @param kernel what training chose
 * @param centres the points of some rows, with a column for each
 * @param coefficients a row for each output, with a column for each centre
 * @param mean the score of a row that is far from them all
 */
// Frozen: saved models depend on these results.
public record CompiledKernel(
    Kernel kernel, DoubleMatrix centres, DoubleMatrix coefficients, double[] mean)
    implements CompiledStage {
  /** The kernels of so many rows stay in the cache. */
  private static final int BLOCK = 64;

  @Override
  public double[] predict(RowBlock rows) {
    return estimates(
        kernel.matrix().times(kernel.inputs().of(rows.table(), 0, rows.size())),
        new Matern(centres));
  }

  @Override
  public RowPredictor forRows() {
    DoubleMatrix map = kernel.matrix();
    Matern near = new Matern(centres);
    return row -> estimates(map.times(kernel.inputs().of(row)), near);
  }

  @Override
  public double[] ofTrainingRows(Table features, int[] folds, Workers workers) {
    return Folds.byOwnFold(features, folds, mean.length, workers, this::ofFold);
  }

  /** Returns the estimates of rows that are taken to be in one fold. */
  public double[] ofFold(int fold, Table features) {
    return estimates(
        kernel.points(features, Folds.all(fold, features.rows())), new Matern(centres));
  }

  private double[] estimates(DoubleMatrix points, Matern near) {
    int rows = points.columns();
    DoubleMatrix scores = DoubleMatrix.of(Vectors.repeat(mean, rows), rows, mean.length);
    for (int from = 0; from < rows; from += BLOCK) {
      int count = Math.min(BLOCK, rows - from);
      DoubleMatrix sums = coefficients.times(near.to(points.block(0, from, points.rows(), count)));
      for (int i = 0; i < count * mean.length; i++) {
        scores.add(from + i % count, i / count, sums.values()[i]);
      }
    }
    kernel.link().apply(scores.values(), mean.length);
    return scores.values();
  }
}
