package org.mondrianforest.tuning.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;

/** Predicts a row by its neighbours' weighted mean, with the loss's slope in each distance. */
final class KernelRegressor {
  /** One row's neighbours, with the loss and slopes of its prediction. */
  static final class Neighbourhood {
    /** The places of the neighbours in the window. */
    final int[] near;

    /** Going in, each neighbour's kernel. Coming out, the slope of the loss in its distance. */
    final double[] values;

    int count;
    double loss;

    /** The sum of the slopes' sizes. */
    double steepness;

    Neighbourhood(int capacity) {
      near = new int[capacity + 1];
      values = new double[capacity];
    }
  }

  private final int outputs;
  private final double[] weights;

  /** Each row's class where there are many, whose indicators need no vector; or else null. */
  private final int @Nullable [] classes;

  /** One row's vector after another, centred and scaled to a variance of 1. */
  private final double[] vectors;

  private int[] window = {};

  /** For one output, the weight and the value at each place of the window. */
  private double[] pairs = {};

  KernelRegressor(Targets targets) {
    outputs = targets.outputs();
    double meanWeight =
        IntStream.range(0, targets.rows()).mapToDouble(targets::weight).average().orElse(1);
    weights =
        IntStream.range(0, targets.rows())
            .mapToDouble(row -> targets.weight(row) / meanWeight)
            .toArray();
    classes =
        targets.areClasses() && outputs > 1
            ? IntStream.range(0, targets.rows()).map(targets::label).toArray()
            : null;
    vectors = new double[classes == null ? targets.rows() * outputs : 0];
    double[] mean = SquaredLoss.mean(targets);
    Arrays.setAll(vectors, i -> targets.get(i / outputs, i % outputs) - mean[i % outputs]);
    double spread =
        Math.sqrt(Arrays.stream(vectors).map(value -> value * value).sum() / targets.rows());
    Vectors.divide(vectors, spread > 0 ? spread : 1);
  }

  /** Sets the rows that later calls of {@link #estimate} refer to by their place. */
  void setWindow(int[] rows) {
    window = rows;
    if (outputs == 1) {
      pairs = new double[2 * rows.length];
      for (int i = 0; i < rows.length; i++) {
        pairs[2 * i] = weights[rows[i]];
        pairs[2 * i + 1] = vectors[rows[i]];
      }
    }
  }

  /** Returns the loss of predicting a row by the mean of all. The targets must be numbers. */
  double lossOfMean(int row) {
    double squares = 0;
    for (int at = row * outputs; at < (row + 1) * outputs; at++) {
      squares += vectors[at] * vectors[at];
    }
    return weights[row] * squares;
  }

  /** Predicts the row at a place of the window. */
  void estimate(int place, Neighbourhood estimate) {
    if (outputs == 1) {
      estimateNumber(place, estimate);
    } else {
      estimateVector(window[place], estimate);
    }
  }

  /** The usual case, which is twice as fast without the loops over outputs. */
  private void estimateNumber(int place, Neighbourhood estimate) {
    double[] values = estimate.values;
    int[] near = estimate.near;
    double total = 0;
    double sum = 0;
    for (int i = 0; i < estimate.count; i++) {
      double weight = values[i] * pairs[2 * near[i]];
      values[i] = weight;
      total += weight;
      sum += weight * pairs[2 * near[i] + 1];
    }
    double mean = sum / total;
    double error = mean - pairs[2 * place + 1];
    double factor = -2 * pairs[2 * place] * error / total;
    double steepness = 0;
    for (int i = 0; i < estimate.count; i++) {
      double slope = values[i] * factor * (pairs[2 * near[i] + 1] - mean);
      values[i] = slope;
      steepness += Math.abs(slope);
    }
    estimate.loss = pairs[2 * place] * error * error;
    estimate.steepness = steepness;
  }

  private void estimateVector(int row, Neighbourhood estimate) {
    double[] values = estimate.values;
    double[] mean = new double[outputs];
    double total = 0;
    for (int i = 0; i < estimate.count; i++) {
      int neighbour = window[estimate.near[i]];
      values[i] *= weights[neighbour];
      total += values[i];
      add(neighbour, values[i], mean);
    }
    Vectors.divide(mean, total);
    double[] error = mean.clone();
    add(row, -1, error);
    estimate.loss = weights[row] * dot(error, error, 0);
    double centre = dot(error, mean, 0);
    double factor = -2 * weights[row] / total;
    double steepness = 0;
    for (int i = 0; i < estimate.count; i++) {
      int neighbour = window[estimate.near[i]];
      values[i] *=
          factor
              * ((classes == null
                      ? dot(error, vectors, neighbour * outputs)
                      : error[classes[neighbour]])
                  - centre);
      steepness += Math.abs(values[i]);
    }
    estimate.steepness = steepness;
  }

  private void add(int row, double factor, double[] sums) {
    if (classes != null) {
      sums[classes[row]] += factor;

    } else {
      for (int output = 0; output < outputs; output++) {
        sums[output] += factor * vectors[row * outputs + output];
      }
    }
  }

  private static double dot(double[] vector, double[] others, int at) {
    double sum = vector[0] * others[at];
    for (int i = 1; i < vector.length; i++) {
      sum += vector[i] * others[at + i];
    }
    return sum;
  }
}
