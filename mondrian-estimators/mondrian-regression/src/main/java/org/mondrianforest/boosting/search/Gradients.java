package org.mondrianforest.boosting.search;

import java.util.SplittableRandom;
import org.mondrianforest.boosting.BoosterState;
import org.mondrianforest.boosting.Loss;

/**
 * The gradients and Hessians of a booster's rows, rounded to ints and packed two to a long, so that
 * one addition puts both in a histogram. For one thread.
 *
 * <p>A <em>lane</em> is one such long for each row. Lane 0 holds the Hessian and the first
 * gradient, and each further lane two more gradients. They are scaled so that no sum over the rows
 * can overflow its half.
 */
final class Gradients {
  private static final int MAX_GRADIENTS = 7;
  private static final double FULL_SCALE = 1 << 30;

  final long[][] lanes;

  private final BoosterState state;
  private final int count;
  private double hessianScale;

  Gradients(BoosterState state) {
    this.state = state;
    count = Math.min(MAX_GRADIENTS, state.outputs);
    lanes = new long[count / 2 + 1][state.weights.length];
  }

  /** Returns what the Hessians were multiplied by. */
  double hessianScale() {
    return hessianScale;
  }

  /** Works out the lanes of the first rows of a sample, from the booster's present estimates. */
  void update(int[] sample, int size, SplittableRandom random) {
    if (state.outputs == 1) {
      packOne(sample, size);
    } else {
      packMany(sample, size, random);
    }
  }

  private void packOne(int[] sample, int size) {
    double[] weights = state.weights;
    double[] estimates = state.estimates;
    double[] targets = state.targets;
    Loss loss = state.loss;
    double gradient = Double.MIN_NORMAL * FULL_SCALE;
    double hessian = 0;
    for (int i = 0; i < size; i++) {
      int row = sample[i];
      gradient += weights[row] * Math.abs(targets[row] - estimates[row]);
      hessian += loss.hessian(weights[row], estimates[row]);
    }
    double gradientScale = FULL_SCALE / gradient;
    hessianScale = FULL_SCALE / (hessian + state.penalty);
    long[] lane = lanes[0];
    for (int i = 0; i < size; i++) {
      int row = sample[i];
      double curvature = loss.hessian(1, estimates[row]);
      lane[row] =
          pack(
              weights[row] * (targets[row] - estimates[row]) * gradientScale,
              weights[row] * curvature * hessianScale);
    }
  }

  /**
   * All the outputs share their mean Hessian. Their gradients are added up in at most seven groups,
   * with random signs, which keeps their squared length on average.
   */
  private void packMany(int[] sample, int size, SplittableRandom random) {
    int outputs = state.outputs;
    int[] groups = new int[outputs];
    double[] signs = new double[outputs];
    for (int output = 0; output < outputs; output++) {
      int other = random.nextInt(output + 1);
      groups[output] = groups[other];
      groups[other] = 1 + output % count;
      signs[output] = random.nextBoolean() ? 1 : -1;
    }
    int width = 2 * lanes.length;
    double[] sums = new double[size * width];
    double gradient = Double.MIN_NORMAL * FULL_SCALE;
    double hessian = 0;
    for (int i = 0; i < size; i++) {
      int at = sample[i] * outputs;
      double weight = state.weights[sample[i]];
      double curvature = 0;
      double length = 0;
      for (int output = 0; output < outputs; output++) {
        double estimate = state.estimates[at + output];
        double residual = state.targets[at + output] - estimate;
        sums[i * width + groups[output]] += signs[output] * weight * residual;
        length += Math.abs(residual);
        curvature += estimate * (1 - estimate);
      }
      sums[i * width] = state.loss == Loss.LOG ? weight * curvature / outputs : weight;
      gradient += weight * length;
      hessian += sums[i * width];
    }
    double gradientScale = FULL_SCALE / gradient;
    hessianScale = FULL_SCALE / (hessian + state.penalty);
    for (int lane = 0; lane < lanes.length; lane++) {
      double lowScale = lane == 0 ? hessianScale : gradientScale;
      for (int i = 0; i < size; i++) {
        int at = i * width + 2 * lane;
        lanes[lane][sample[i]] = pack(sums[at + 1] * gradientScale, sums[at] * lowScale);
      }
    }
  }

  private static long pack(double high, double low) {
    return ((long) (int) high << 32) + (int) low;
  }

  /** Returns the upper half of a sum of packed pairs, from which the lower may have borrowed. */
  static double high(long pair) {
    return (int) ((pair + (1L << 31)) >> 32);
  }

  /** Returns the lower half of a sum of packed pairs. */
  static double low(long pair) {
    return (int) pair;
  }
}
