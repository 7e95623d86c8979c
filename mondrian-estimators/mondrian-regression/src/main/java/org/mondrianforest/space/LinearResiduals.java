package org.mondrianforest.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;

/** What a linear regression on some axes leaves of the targets. */
final class LinearResiduals {
  private static final int MAX_OUTPUTS = 4;
  private static final int MAX_AXES = 100;
  private static final int MIN_ROWS_AN_AXIS = 20;

  /** The axes must explain this share of the variance. */
  private static final double MIN_SHARE = 0.05;

  /** In rows, on axes that run from 0 to 1. */
  private static final double PENALTY = 0.1;

  private LinearResiduals() {}

  /** Returns the residuals, unless they are hardly smaller or would cost too much to learn. */
  static Optional<Targets> of(Examples examples, List<Axis> axes) {
    Targets targets = examples.targets();
    int outputs = targets.outputs();
    if (outputs > MAX_OUTPUTS
        || axes.size() > Math.min(MAX_AXES, examples.rows() / MIN_ROWS_AN_AXIS)) {
      return Optional.empty();
    }
    int[] folds = examples.folds();
    List<double[]> inputs =
        new ArrayList<>(List.of(Vectors.repeat(new double[] {1}, folds.length)));
    axes.forEach(axis -> inputs.add(axis.ofTrainingRows(examples.features(), folds)));
    double[][] solved = solve(inputs, targets);
    double[] estimates = new double[folds.length * outputs];
    for (int i = 0; i < inputs.size(); i++) {
      for (int at = 0; at < estimates.length; at++) {
        estimates[at] += inputs.get(i)[at / outputs] * solved[i][inputs.size() + at % outputs];
      }
    }
    double variance =
        SquaredLoss.risk(Vectors.repeat(SquaredLoss.mean(targets), folds.length), targets);
    return SquaredLoss.risk(estimates, targets) < (1 - MIN_SHARE) * variance
        ? Optional.of(targets.minus(estimates))
        : Optional.empty();
  }

  private static double[][] solve(List<double[]> inputs, Targets targets) {
    int size = inputs.size();
    double[][] system = new double[size][size + targets.outputs()];
    double[] values = new double[system[0].length];
    double unit = targets.meanWeight();
    for (int row = 0; row < targets.rows(); row++) {
      for (int i = 0; i < values.length; i++) {
        values[i] = i < size ? inputs.get(i)[row] : targets.get(row, i - size);
      }
      for (int i = 0; i < size; i++) {
        Vectors.add(values, targets.weight(row) / unit * values[i], system[i]);
      }
    }
    for (int i = 1; i < size; i++) {
      system[i][i] += PENALTY;
    }
    Vectors.eliminate(system);
    return system;
  }
}
