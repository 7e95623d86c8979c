package org.mondrianforest.kernel.search;

import java.util.Arrays;
import org.mondrianforest.dense.DoubleMatrix;
import org.mondrianforest.dense.InverseFactor;
import org.mondrianforest.kernel.Matern;
import org.mondrianforest.parallel.Workers;

/**
 * Minus the logarithm of the likelihood of some rows under a Gaussian process, with its gradient.
 * The signal's variance is at its best value, and the loss is for one row and output.
 *
 * @param loss its value, up to a constant
 * @param byMap its slope in each element of the map
 * @param byLogNoise its slope in the logarithm of the noise
 */
record MarginalLikelihood(double loss, DoubleMatrix byMap, double byLogNoise) {

  /**
   * Evaluates it.
   *
   * @param inputs a column for each row
   * @param targets a row for each, with the mean taken out
   * @param noises the variance of each one's noise
   */
  static MarginalLikelihood of(
      DoubleMatrix map, DoubleMatrix inputs, DoubleMatrix targets, double[] noises) {
    int rows = noises.length;
    DoubleMatrix points = map.times(inputs);
    DoubleMatrix system = new Matern(points).distances(points);
    double[] decays = Matern.ofDistances(system.values());
    for (int i = 0; i < rows; i++) {
      system.add(i, i, noises[i]);
    }
    InverseFactor factor = InverseFactor.of(system, Workers.ALONE);
    DoubleMatrix whitened = factor.times(targets, Workers.ALONE);
    double fit = Double.MIN_NORMAL + Arrays.stream(whitened.columnSquares()).sum();
    DoubleMatrix solved = factor.transposeTimes(whitened, Workers.ALONE);
    // The slope in the system is (A⁻¹ − rows · ααᵀ / fit) / (2 · rows).
    DoubleMatrix slopes = factor.transposeTimes(factor.matrix(), Workers.ALONE);
    slopes.addProduct(solved.scaled(-rows / fit), solved.transposed());
    double byLogNoise = 0;
    for (int i = 0; i < rows; i++) {
      byLogNoise += slopes.get(i, i) * noises[i] / (2 * rows);
    }
    // A kernel's slope in one of its points is −exp(−r) times their difference.
    double[] pulls = slopes.values();
    for (int i = 0; i < pulls.length; i++) {
      pulls[i] *= decays[i];
    }
    for (int i = 0; i < rows; i++) {
      double total = 0;
      for (int j = 0; j < rows; j++) {
        total += pulls[i * rows + j];
      }
      slopes.add(i, i, -total);
    }
    return new MarginalLikelihood(
        (StrictMath.log(fit) + factor.logDeterminant() / rows) / 2,
        points.times(slopes).times(inputs.transposed()).scaled(1.0 / rows),
        byLogNoise);
  }
}
