package org.mondrianforest.boosting.search;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.boosting.Bins;
import org.mondrianforest.boosting.Booster;
import org.mondrianforest.boosting.LinearIndex;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;

/** Fits each booster's linear indices: a ridge regression of each output on all the axes. */
final class RidgeIndices {

  /** Any further axes get no coefficient. */
  private static final int MAX_AXES = 1000;

  private static final int MIN_ROWS_AN_AXIS = 10;

  /** Bounds the rows times the square of the axes. */
  private static final double MAX_WORK = 1e8;

  /** The penalties that are tried, in rows, on axes that are scaled to a variance of 1. */
  private static final double[] PENALTIES = {1e-4, 1e-2, 1, 30, 1000};

  private final int axes;
  private final int outputs;
  private final double[] spreads;

  /** By fold, the weighted products of each pair among a constant, the axes and the outputs. */
  private final double[][][] products;

  private RidgeIndices(double[][] coordinates, Targets targets, int[] folds, int mostRows) {
    axes = Math.min(MAX_AXES, coordinates.length);
    outputs = Math.min(Booster.MAX_INDICES, targets.outputs());
    double[] means = Arrays.stream(coordinates).mapToDouble(RidgeIndices::mean).toArray();
    spreads =
        IntStream.range(0, axes)
            .mapToDouble(axis -> Math.max(1e-9, spread(coordinates[axis], means[axis])))
            .toArray();
    int width = 1 + axes + outputs;
    products = new double[Folds.COUNT][width][width];
    double[] mean = SquaredLoss.mean(targets);
    double meanWeight = targets.meanWeight();
    double[] values = new double[width];
    values[0] = 1;
    for (int row :
        Examples.thin(
            IntStream.range(0, folds.length).toArray(),
            (int)
                Math.min(
                    mostRows,
                    Math.max(Math.max(1000, MIN_ROWS_AN_AXIS * axes), MAX_WORK / width / width)))) {
      for (int axis = 0; axis < axes; axis++) {
        values[1 + axis] = (coordinates[axis][row] - means[axis]) / spreads[axis];
      }
      for (int output = 0; output < outputs; output++) {
        values[1 + axes + output] = targets.get(row, output) - mean[output];
      }
      for (int i = 0; i < width; i++) {
        Vectors.add(values, targets.weight(row) / meanWeight * values[i], products[folds[row]][i]);
      }
    }
  }

  /** Coordinates lie between 0 and 1, so plain sums are precise enough. */
  private static double mean(double[] coordinates) {
    double sum = 0;
    for (double value : coordinates) {
      sum += value;
    }
    return sum / coordinates.length;
  }

  private static double spread(double[] coordinates, double mean) {
    double squares = 0;
    for (double value : coordinates) {
      squares += (value - mean) * (value - mean);
    }
    return Math.sqrt(squares / coordinates.length);
  }

  /**
   * Returns the indices of each booster, fitted on the rows outside its fold. Their bins come from
   * a sample of the coordinates.
   */
  static List<List<LinearIndex>> fit(
      double[][] coordinates,
      double[][] sample,
      Targets targets,
      int[] folds,
      int mostRows,
      Workers workers) {

    RidgeIndices ridge = new RidgeIndices(coordinates, targets, folds, mostRows);
    double[][][] best = new double[Folds.COUNT][0][];
    double least = Double.POSITIVE_INFINITY;
    for (double penalty : PENALTIES) {
      double[][][] solutions = new double[Folds.COUNT][][];
      double loss = 0;
      workers.forEach(Folds.COUNT, fold -> solutions[fold] = ridge.solve(fold, penalty));
      for (int fold = 0; fold < Folds.COUNT; fold++) {
        // Fold 0 may be the held-out rows, which must not judge a choice.
        loss += fold > 0 ? ridge.loss(fold, solutions[fold]) : 0;
      }
      best = loss < least ? solutions : best;
      least = loss < least ? loss : least;
    }
    double[][][] chosen = best;

    List<List<LinearIndex>> indices = new ArrayList<>(Collections.nCopies(Folds.COUNT, List.of()));
    workers.forEach(
        Folds.COUNT,
        fold ->
            indices.set(
                fold,
                Arrays.stream(chosen[fold])
                    .map(solution -> ridge.index(solution, sample))
                    .toList()));
    return indices;
  }

  /** Returns, for each output, the intercept and the coefficients, by Gaussian elimination. */
  private double[][] solve(int fold, double penalty) {
    int size = 1 + axes;
    double[][] system = new double[size][size + outputs];
    for (int i = 0; i < size; i++) {
      for (int other = 0; other < Folds.COUNT; other++) {
        Vectors.add(products[other][i], other == fold ? 0 : 1, system[i]);
      }
      system[i][i] += penalty;
    }
    Vectors.eliminate(system);
    double[][] solutions = new double[outputs][size];
    for (int output = 0; output < outputs; output++) {
      for (int i = 0; i < size; i++) {
        solutions[output][i] = system[i][size + output];
      }
    }
    return solutions;
  }

  /** Returns the squared error on a fold's own rows, less a constant. */
  private double loss(int fold, double[][] solutions) {
    double loss = 0;
    for (int output = 0; output < outputs; output++) {
      double[] solution = solutions[output];
      for (int i = 0; i < solution.length; i++) {
        double[] row = products[fold][i];
        loss -= 2 * solution[i] * row[solution.length + output];
        for (int j = 0; j < solution.length; j++) {
          loss += solution[i] * row[j] * solution[j];
        }
      }
    }
    return loss;
  }

  private LinearIndex index(double[] solution, double[][] coordinates) {
    double[] coefficients = new double[coordinates.length];
    double[] values = new double[coordinates[0].length];
    for (int axis = 0; axis < axes; axis++) {
      coefficients[axis] = solution[1 + axis] / spreads[axis];
      Vectors.add(coordinates[axis], coefficients[axis], values);
    }
    return new LinearIndex(ImmutableDoubleArray.copyOf(coefficients), Bins.of(values));
  }
}
