package org.mondrianforest.tuning.measure;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.errorprone.annotations.Immutable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mondrianforest.Progress;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.dense.Adam;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.BaseSpace;
import org.mondrianforest.space.Space;

/**
 * Learns a measure on each axis, by descending on the {@link KernelLoss}. Bin b of axis j has the
 * mass exp(g + a<sub>j</sub> + c<sub>jb</sub>). The cost does not grow with the number of rows.
 */
public final class MeasureSearch {
  private static final int BINS = KernelLoss.BINS;
  private static final int MAX_ROWS = 16_384;
  private static final int MIN_ROWS = 8;
  private static final double MAX_LOG_MASS = 20;
  private static final double FIRST_MEAN_DISTANCE = 10;

  private static final int PASSES = 30;

  /** The search stops early unless it takes at least this share off the loss of the mean. */
  private static final double MIN_GAIN = 0.01;

  private static final double NARROW = 32;

  private static final double BIN_RATE_SHARE = 0.6;

  /** Over √n. A column must be free to vanish, while a bin's own mass is easily fitted to noise. */
  private static final double AXIS_DECAY = 0.5;

  private static final double BIN_DECAY = 2;

  /**
   * How hard to try.
   *
   * @param steps the most steps
   * @param rate their size
   * @param neighbours the rows from which each step predicts its queries
   * @param patience the steps after which the search ends, if their second half did no better than
   *     the mean; or 0
   */
  @Immutable
  public record Effort(int steps, double rate, int neighbours, int patience) {
    public static final Effort FULL = new Effort(100, 0.11, 2048, 0);
    public static final Effort FAST = new Effort(20, 0.3, 512, 0);

    public static final Effort SPREAD = new Effort(40, 0.2, 1024, 0);

    /** For residuals, in which there is mostly nothing to find. */
    public static final Effort RESIDUALS = new Effort(100, 0.11, 2048, 40);

    /** For a stream, which learns a space many times and waits while it does. */
    static Effort quick(int rows) {
      return rows > 1000 ? new Effort(60, 0.2, 1024, 0) : new Effort(40, 0.2, 512, 0);
    }
  }

  private final int axes;
  private final double start;
  private final Adam global = new Adam(1, 0);
  private final Adam byAxis;
  private final Adam byBin;

  private MeasureSearch(float[][] positions, int rows, double designEffect) {
    axes = positions.length;
    double distance = 0;
    for (float[] axis : positions) {
      for (int row = 1; row < rows; row++) {
        distance += Math.abs(axis[row] - axis[row - 1]) / (rows - 1.0);
      }
    }
    start = StrictMath.log(FIRST_MEAN_DISTANCE / Math.max(1, distance));
    // Rows that are alike within their groups let a measure fit the groups by chance.
    byAxis = new Adam(axes, AXIS_DECAY * designEffect / Math.sqrt(rows));
    byBin = new Adam(axes * BINS, BIN_DECAY * designEffect / Math.sqrt(rows));
  }

  /** Quickly finds a space that suits all the rows of a table. */
  public static Space learn(Table features, Targets targets, long seed, Workers workers) {

    int[] rows = IntStream.range(0, features.rows()).toArray();
    List<Axis> base = new BaseSpace(features, workers).axes(rows, targets);
    return learn(
        base, new Problem(features, targets, rows), Effort.quick(rows.length), seed, workers);
  }

  /** A table with its targets, and the rows of it that may be learned from. */
  public record Problem(Table features, Targets targets, int[] allowed) {}

  /** Returns the space of some axes, with measures that suit a problem. */
  public static Space learn(
      List<Axis> base, Problem problem, Effort effort, long seed, Workers workers) {
    int[] allowed = problem.allowed();
    if (base.isEmpty() || allowed.length < MIN_ROWS) {
      return new Space(base);
    }
    SplittableRandom random = new SplittableRandom(seed);
    int[] rows = shuffled(Examples.thin(allowed, MAX_ROWS), random);
    float[][] positions = new float[base.size()][];
    Table sample = problem.features().select(rows);
    Targets targets = problem.targets().select(rows);
    int[] folds = Folds.of(sample, targets);
    workers.forEach(
        positions.length,
        axis -> positions[axis] = positions(base.get(axis).ofTrainingRows(sample, folds)));
    MeasureSearch search = new MeasureSearch(positions, rows.length, Groups.designEffect(targets));
    KernelLoss loss = new KernelLoss(positions, targets, effort.neighbours(), workers);
    search.run(loss, effort, rows.length, random, workers.progress());
    double[][] masses = search.masses();
    List<Axis> learned = new ArrayList<>();
    for (int j = 0; j < masses.length; j++) {
      Axis axis = base.get(j);
      learned.add(
          new Axis(axis.column(), axis.coordinate(), ImmutableDoubleArray.copyOf(masses[j])));
    }
    return new Space(learned);
  }

  private void run(
      KernelLoss loss, Effort effort, int rows, SplittableRandom random, Progress progress) {
    int steps = Math.min(effort.steps(), Math.max(PASSES, PASSES * rows / KernelLoss.QUERIES));
    double[][] gradient = new double[axes][BINS];
    double excess = 0;
    for (int step = 0; step < steps; step++) {
      double error =
          loss.evaluate(masses(), step * KernelLoss.QUERIES, random.nextInt(rows), gradient);
      descend(gradient, effort.rate() * Math.min(1, 2.0 * (steps - step) / steps));
      if (step >= effort.patience() / 2 && step < effort.patience()) {
        excess += error - (1 - MIN_GAIN) * loss.lossOfMean();
      }
      if (step + 1 == effort.patience() && excess > 0) {
        steps = step + 1;
      }
      progress.report("Learning where to cut", step + 1, steps);
    }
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

  private static float[] positions(double[] coordinates) {
    float[] positions = new float[coordinates.length];
    for (int i = 0; i < positions.length; i++) {
      float position = (float) (coordinates[i] * BINS);
      positions[i] = Math.min(Math.nextDown((float) BINS), position);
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
    // The more columns there are, the further the few that matter must rise above the rest.
    byAxis.step(axisGradient, rate * Math.max(1, StrictMath.pow(axes / NARROW, 0.3)));
    byBin.step(Doubles.concat(gradient), BIN_RATE_SHARE * rate);
  }
}
