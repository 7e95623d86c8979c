package org.mondrianforest.network;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import org.mondrianforest.dataset.DistinctRows;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.dense.DoubleMatrix;
import org.mondrianforest.dense.Elementwise;
import org.mondrianforest.dense.InverseFactor;
import org.mondrianforest.parallel.Workers;

/**
 * Works out the last layers again from whatever rows a model holds. Each is drawn towards the one
 * that training gave it, or towards 0 once the classes have changed.
 *
 * @param atTraining the networks as they were trained
 * @param penalty how strongly, in rows
 * @param factor what those last layers are multiplied by, to be in the units of the rows
 */
// Frozen: saved models depend on these results.
public record LastLayers(CompiledNetworks atTraining, double penalty, double factor) {
  private static final int MAX_ROWS = 30_000;
  private static final int STEPS = 5;
  private static final int STEPS_FROM_ZERO = 100;

  /** The biases are all but free, and so is a layer that starts from nothing. */
  private static final double LEAST_PENALTY = 0.01;

  public CompiledNetworks fit(DistinctRows rows, Workers workers) {
    ImmutableDoubleArray[] layers = new ImmutableDoubleArray[Folds.COUNT];
    workers.forEach(
        Folds.COUNT,
        fold ->
            layers[fold] =
                ImmutableDoubleArray.copyOf(
                    fit(fold, rows.outside(fold, MAX_ROWS), workers).values()));
    return atTraining.with(List.of(layers));
  }

  /**
   * One step of Newton's method is exact for numbers. For classes, Böhning's bound stands for the
   * curvature, so that it is factored only once, and Nesterov's momentum makes up for the short
   * steps.
   */
  private DoubleMatrix fit(int fold, DistinctRows rows, Workers workers) {
    int outputs = rows.outputs();
    boolean same = outputs == atTraining.outputs();
    DoubleMatrix units =
        atTraining
            .networks()
            .get(fold)
            .units(atTraining.inputs().ofTrainingRows(rows.features(), rows.folds()));
    DoubleMatrix start =
        same
            ? atTraining.lastLayer(fold).scaled(factor)
            : DoubleMatrix.zeros(units.columns(), outputs);
    double[] penalties = new double[units.columns()];
    Arrays.setAll(penalties, unit -> same && unit < penalties.length - 1 ? penalty : LEAST_PENALTY);
    InverseFactor curvature = curvature(units, rows, penalties, workers);
    DoubleMatrix layer = start;
    DoubleMatrix ahead = start;
    int steps = !atTraining.classes() ? 1 : same ? STEPS : STEPS_FROM_ZERO;
    for (int step = 0; step < steps; step++) {
      DoubleMatrix errors = units.times(ahead);
      if (atTraining.classes()) {
        Elementwise.softmax(errors.values(), outputs);
      }
      Vectors.add(rows.targets(), -1, errors.values());
      errors.scaleRows(rows.weights());
      DoubleMatrix slopes = ahead.scaled(1);
      Vectors.add(start.values(), -1, slopes.values());
      slopes.scaleRows(penalties);
      slopes.addProduct(units.transposed(), errors);
      DoubleMatrix next = curvature.solve(slopes, workers).scaled(-1);
      Vectors.add(ahead.values(), next.values());
      double momentum = step / (step + 3.0);
      ahead = next.scaled(1 + momentum);
      Vectors.add(layer.values(), -momentum, ahead.values());
      layer = next;
    }
    return layer;
  }

  private InverseFactor curvature(
      DoubleMatrix units, DistinctRows rows, double[] penalties, Workers workers) {
    DoubleMatrix weighted =
        units.scaled(!atTraining.classes() ? 1 : rows.outputs() == 1 ? 0.25 : 0.5);
    weighted.scaleRows(rows.weights());
    DoubleMatrix sums = DoubleMatrix.zeros(penalties.length, penalties.length);
    InverseFactor.addLowerProduct(units.transposed(), weighted, sums, workers);
    for (int unit = 0; unit < penalties.length; unit++) {
      sums.add(unit, unit, penalties[unit]);
    }
    return InverseFactor.of(sums, workers);
  }
}
