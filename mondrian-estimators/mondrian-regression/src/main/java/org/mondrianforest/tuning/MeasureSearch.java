package org.mondrianforest.tuning;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.forest.Examples;
import org.mondrianforest.forest.Vectors;
import org.mondrianforest.forest.Workers;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.Space;

/**
 * Learns a measure on each axis, by descending on the {@link KernelLoss}. Bin b of axis j has the
 * mass exp(g + a<sub>j</sub> + c<sub>jb</sub>). The cost does not grow with the number of rows.
 */
final class MeasureSearch {
  private static final int BINS = KernelLoss.BINS;
  private static final int MAX_ROWS = 16_384;
  private static final int MIN_ROWS = 8;
  private static final double MAX_LOG_MASS = 20;
  private static final double FIRST_MEAN_DISTANCE = 10;
  private static final int MAX_STEPS = 100;
  private static final int PASSES = 30;
  private static final double RATE = 0.11;
  private static final double BIN_RATE_SHARE = 0.6;

  /** Over √n. A column must be free to vanish, while a bin's own mass is easily fitted to noise. */
  private static final double AXIS_DECAY = 0.5;

  private static final double BIN_DECAY = 2;

  private final int axes;
  private final double start;
  private final Adam global = new Adam(1, 0);
  private final Adam byAxis;
  private final Adam byBin;

  private MeasureSearch(float[][] positions, int rows) {
    axes = positions.length;
    double distance = 0;
    for (float[] axis : positions) {
      for (int row = 1; row < rows; row++) {
        distance += Math.abs(axis[row] - axis[row - 1]) / (rows - 1.0);
      }
    }
    start = StrictMath.log(FIRST_MEAN_DISTANCE / Math.max(1, distance));
    byAxis = new Adam(axes, AXIS_DECAY / Math.sqrt(rows));
    byBin = new Adam(axes * BINS, BIN_DECAY / Math.sqrt(rows));
  }

  /** Returns the space of some axes, with measures that suit the targets of the given rows. */
  static Space learn(
      List<Axis> base, Table features, Targets targets, int[] allowed, long seed, Workers workers) {
    if (base.isEmpty() || allowed.length < MIN_ROWS) {
      return new Space(base);
    }
    SplittableRandom random = new SplittableRandom(seed);
    int[] rows = shuffled(Examples.thin(allowed, MAX_ROWS), random);
    float[][] positions = new float[base.size()][];
    workers.forEach(
        positions.length, axis -> positions[axis] = positions(base.get(axis), features, rows));
    MeasureSearch search = new MeasureSearch(positions, rows.length);
    KernelLoss loss = new KernelLoss(positions, targets.select(rows), workers);
    int steps = Ints.constrainToRange(PASSES * rows.length / KernelLoss.QUERIES, PASSES, MAX_STEPS);
    double[][] gradient = new double[positions.length][BINS];
    for (int step = 0; step < steps; step++) {
      loss.evaluate(
          search.masses(), step * KernelLoss.QUERIES, random.nextInt(rows.length), gradient);
      search.descend(gradient, RATE * Math.min(1, 2.0 * (steps - step) / steps));
      workers.progress().report("Learning where to cut", step + 1, steps);
    }
    double[][] masses = search.masses();
    return new Space(
        IntStream.range(0, masses.length)
            .mapToObj(
                j ->
                    new Axis(
                        base.get(j).column(),
                        base.get(j).coordinate(),
                        ImmutableDoubleArray.copyOf(masses[j])))
            .toList());
  }

  private static int[] shuffled(int[] rows, SplittableRandom random) {
    int[] order = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = rows[i];
    }
    return order;
  }

  private static float[] positions(Axis axis, Table features, int[] rows) {
    Column column = features.columns().get(axis.column());
    float[] positions = new float[rows.length];
    for (int i = 0; i < rows.length; i++) {
      positions[i] =
          Math.min(
              Math.nextDown((float) BINS), (float) (axis.coordinate().of(column, rows[i]) * BINS));
    }
    return positions;
  }

  private double[][] masses() {
    double[][] masses = new double[axes][BINS];
    double total = 0;
    for (int i = 0; i < axes * BINS; i++) {
      double log = start + global.values[0] + byAxis.values[i / BINS] + byBin.values[i];
      masses[i / BINS][i % BINS] =
          StrictMath.exp(Doubles.constrainToRange(log, -MAX_LOG_MASS, MAX_LOG_MASS));
      total += masses[i / BINS][i % BINS];
    }
    for (double[] axis : masses) {
      Vectors.divide(axis, Math.max(1, total / KernelLoss.MAX_LENGTH));
    }
    return masses;
  }

  private void descend(double[][] gradient, double rate) {
    double[] axisGradient =
        Arrays.stream(gradient).mapToDouble(bins -> Arrays.stream(bins).sum()).toArray();
    global.step(new double[] {Arrays.stream(axisGradient).sum()}, rate);
    byAxis.step(axisGradient, rate);
    byBin.step(Doubles.concat(gradient), BIN_RATE_SHARE * rate);
  }
}
