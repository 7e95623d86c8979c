package org.mondrianforest.tuning.measure;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.data.Targets;
import org.mondrianforest.parallel.Workers;

/**
 * The leave-one-out error of the kernel exp(−‖u(x) − u(z)‖₁), which is the chance that two rows
 * share a cell, and its gradient with respect to the logarithm of each bin's mass.
 *
 * <p>One evaluation predicts a few <em>queries</em> from a window of <em>neighbours</em>. Places
 * and slopes are held as integers, because the JIT vectorises integer sums, and no order of threads
 * can change them.
 */
final class KernelLoss {
  static final int BINS = 16;
  static final int QUERIES = 64;

  /** The greatest total mass, which keeps every distance within an int. */
  static final double MAX_LENGTH = 8000;

  private static final int UNIT = 1 << 16;

  /** Neighbours this far beyond the nearest weigh too little to count. */
  private static final int REACH = 8 * UNIT;

  private static final int FINE_BITS = 10;
  private static final double[] FINE = decay(1 << FINE_BITS, 1);
  private static final double[] COARSE = decay(REACH >> FINE_BITS, 1 << FINE_BITS);

  /**
   * With fewer neighbours times axes than this, a step is too short to be worth sharing between
   * threads.
   */
  private static final int VALUES_TO_SHARE = 8192;

  /**
   * Where under one neighbour in this many is within reach, a loop over those alone is the faster.
   */
  private static final int SPARSE = 4;

  private static final int QUERIES_A_TASK = 8;

  /** By axis and row: the number of its bin, plus how far into the bin it lies. */
  private final float[][] positions;

  private final KernelRegressor regressor;
  private final Targets targets;
  private final Workers workers;
  private final int rows;
  private final int neighbours;
  private final int queries;

  /** The window: its neighbours' rows, and then its queries'. */
  private final int[] window;

  /** By axis and place in the window: the mass below it. */
  private final int[][] places;

  private final KernelRegressor.Neighbourhood[] estimates;

  /** By query and neighbour: the slope of the loss in their distance, scaled to an int. */
  private final int[][] slopes;

  KernelLoss(float[][] positions, Targets targets, int mostNeighbours, Workers workers) {
    this.positions = positions;
    this.targets = targets;
    this.regressor = new KernelRegressor(targets);

    rows = targets.rows();
    neighbours = Math.min(mostNeighbours, rows);
    this.workers =
        (long) neighbours * positions.length < VALUES_TO_SHARE ? Workers.ALONE : workers.team();
    queries = Math.min(QUERIES, rows);
    window = new int[neighbours + queries];
    places = new int[positions.length][window.length];
    estimates =
        Stream.generate(() -> new KernelRegressor.Neighbourhood(neighbours))
            .limit(queries)
            .toArray(KernelRegressor.Neighbourhood[]::new);
    slopes = new int[queries][neighbours];
  }

  private static double[] decay(int count, int step) {
    return IntStream.range(0, count)
        .mapToDouble(i -> StrictMath.exp(-(double) i * step / UNIT))
        .toArray();
  }

  /** Returns the loss of a run of queries given a run of neighbours, and writes its gradient. */
  @CanIgnoreReturnValue
  double evaluate(double[][] masses, int firstQuery, int firstNeighbour, double[][] gradient) {
    Arrays.setAll(
        window, i -> (i < neighbours ? firstNeighbour + i : firstQuery + i - neighbours) % rows);
    regressor.setWindow(window);
    workers.forEach(masses.length, axis -> place(axis, masses[axis]));
    workers.forEach(
        (queries + QUERIES_A_TASK - 1) / QUERIES_A_TASK,
        task -> {
          int[] distances = new int[neighbours];
          for (int query = task * QUERIES_A_TASK;
              query < Math.min(queries, (task + 1) * QUERIES_A_TASK);
              query++) {
            estimate(
                query, Math.floorMod(window[neighbours + query] - firstNeighbour, rows), distances);
          }
        });
    double unit =
        Math.max(
            Double.MIN_NORMAL,
            Arrays.stream(estimates).mapToDouble(estimate -> estimate.steepness).sum() / (1 << 30));
    workers.forEach(queries, query -> roundSlopes(query, 1 / unit));
    workers.forEach(masses.length, axis -> pull(axis, masses[axis], unit, gradient[axis]));
    return Arrays.stream(estimates).mapToDouble(estimate -> estimate.loss).sum();
  }

  /** Returns the loss that the mean would have on the last queries. The targets must be numbers. */
  double lossOfMean() {
    return Arrays.stream(window, neighbours, window.length)
        .mapToDouble(regressor::lossOfMean)
        .sum();
  }

  private void roundSlopes(int query, double scale) {
    KernelRegressor.Neighbourhood estimate = estimates[query];
    int[] row = slopes[query];
    Arrays.fill(row, 0);
    for (int i = 0; i < estimate.count; i++) {
      row[estimate.near[i]] = (int) (estimate.values[i] * scale);
    }
  }

  private void place(int axis, double[] masses) {
    double[] below = new double[BINS];
    for (int bin = 1; bin < BINS; bin++) {
      below[bin] = below[bin - 1] + masses[bin - 1];
    }
    float[] byRow = positions[axis];
    int[] out = places[axis];
    for (int i = 0; i < window.length; i++) {
      float position = byRow[window[i]];
      int bin = (int) position;
      out[i] = (int) ((below[bin] + (position - bin) * masses[bin]) * UNIT);
    }
  }

  private void estimate(int query, int self, int[] distances) {
    Arrays.fill(distances, 0);
    for (int[] axis : places) {
      addGaps(axis, axis[neighbours + query], distances);
    }
    if (self < neighbours) {
      distances[self] = Integer.MAX_VALUE;
    }
    if (targets.areGrouped()) {
      leaveOutGroup(query, distances);
    }
    int nearest = least(distances);
    KernelRegressor.Neighbourhood estimate = estimates[query];
    int[] near = estimate.near;
    int count = 0;
    for (int i = 0; i < distances.length; i++) {
      near[count] = i;
      count += (distances[i] - nearest - REACH) >>> 31;
    }
    for (int i = 0; i < count; i++) {
      int beyond = distances[near[i]] - nearest;
      estimate.values[i] = COARSE[beyond >> FINE_BITS] * FINE[beyond & (FINE.length - 1)];
    }
    estimate.count = count;
    regressor.estimate(neighbours + query, estimate);
  }

  private void leaveOutGroup(int query, int[] distances) {
    long group = targets.group(window[neighbours + query]);
    for (int i = 0; i < distances.length; i++) {
      distances[i] = targets.group(window[i]) == group ? Integer.MAX_VALUE : distances[i];
    }
  }

  private static int least(int[] values) {
    // Two chains of comparisons run side by side.
    int half = values.length / 2;
    int least = values[values.length - 1];
    int other = least;
    for (int i = 0; i < half; i++) {
      least = Math.min(least, values[i]);
      other = Math.min(other, values[half + i]);
    }
    return Math.min(least, other);
  }

  private static void addGaps(int[] axis, int origin, int[] distances) {
    for (int i = 0; i < distances.length; i++) {
      distances[i] += Math.abs(axis[i] - origin);
    }
  }

  /** Carries the slopes back from the distances to the places, and from those to the bins below. */
  private void pull(int axis, double[] masses, double unit, double[] gradient) {
    int[] pulls = new int[window.length];
    for (int query = 0; query < queries; query++) {
      int origin = places[axis][neighbours + query];
      KernelRegressor.Neighbourhood estimate = estimates[query];
      pulls[neighbours + query] =
          SPARSE * estimate.count < neighbours
              ? -addPulls(places[axis], origin, slopes[query], estimate, pulls)
              : -addPulls(places[axis], origin, slopes[query], pulls);
    }
    double[] inBin = new double[BINS];
    Arrays.fill(gradient, 0);
    for (int i = 0; i < window.length; i++) {
      float position = positions[axis][window[i]];
      int bin = (int) position;
      inBin[bin] += pulls[i];
      gradient[bin] += pulls[i] * (double) (position - bin);
    }
    double above = 0;
    for (int bin = BINS - 1; bin >= 0; bin--) {
      gradient[bin] = (gradient[bin] + above) * masses[bin] * unit;
      above += inBin[bin];
    }
  }

  /** Adds each slope, with the sign of its side of the origin; and returns their sum. */
  private static int addPulls(int[] axis, int origin, int[] slopes, int[] pulls) {
    int sum = 0;
    for (int i = 0; i < slopes.length; i++) {
      int below = (axis[i] - origin) >> 31;
      int pull = (slopes[i] ^ below) - below;
      pulls[i] += pull;
      sum += pull;
    }
    return sum;
  }

  /** Does the same for the neighbours within reach, as the others have no slope. */
  private static int addPulls(
      int[] axis, int origin, int[] slopes, KernelRegressor.Neighbourhood estimate, int[] pulls) {
    int sum = 0;
    for (int k = 0; k < estimate.count; k++) {
      int i = estimate.near[k];
      int below = (axis[i] - origin) >> 31;
      int pull = (slopes[i] ^ below) - below;
      pulls[i] += pull;
      sum += pull;
    }
    return sum;
  }
}
