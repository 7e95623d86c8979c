package org.mondrianforest.kernel.search;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import org.mondrianforest.dataset.DistinctRows;
import org.mondrianforest.dataset.Shuffler;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.dense.Adam;
import org.mondrianforest.dense.DoubleMatrix;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.StandardInputs;

/**
 * Learns a kernel's map and noise, by descending on the {@link MarginalLikelihood} of small
 * samples. The map scales each input, and then multiplies by the identity plus a small full matrix.
 */
public final class MapSearch {
  private static final int STEPS = 80;
  private static final int BATCH = 256;
  private static final double RATE = 0.11;

  // Gaussian priors pull towards the start, with these precisions. Without them the map fits the
  // noise of a small table. That of the full matrix is multiplied by its number of elements.
  private static final double SCALE_PRECISION = 5;
  private static final double MIXING_PRECISION = 3;

  private static final double FIRST_NOISE = 0.1;
  private static final double MIN_NOISE = 1e-7;
  private static final double MAX_NOISE = 100;
  private static final double MAX_LOG_SCALE = 8;

  private final int size;
  private final Adam global = new Adam(1, 0);
  private final Adam noise = new Adam(1, 0);
  private final Adam scales;
  private final Adam mixing;
  private final int rows;

  /** The map, one row after another, and the noise as a share of the signal. */
  public record Result(ImmutableDoubleArray map, double noise) {}

  private MapSearch(int size, int rows) {
    this.size = size;
    this.rows = rows;
    scales = new Adam(size, 0);
    mixing = new Adam(size * size, 0);
  }

  /** Returns what suits some rows, of which there must be two. */
  public static Result learn(StandardInputs read, DistinctRows rows, long seed, Workers workers) {
    MapSearch search = new MapSearch(read.size(), rows.size());
    DoubleMatrix inputs = read.ofTrainingRows(rows.features(), rows.folds()).transposed().scaled(1);
    double[] targets = rows.centred();
    Shuffler order = new Shuffler(rows.size(), seed);
    int count = Math.min(BATCH, rows.size());
    for (int step = 0; step < STEPS; step++) {
      int[] batch = order.next(count);
      double variance = search.noise();
      search.descend(
          MarginalLikelihood.of(
              search.map(),
              DoubleMatrix.of(
                      Vectors.select(inputs.values(), search.size, batch), count, search.size)
                  .transposed(),
              DoubleMatrix.of(
                  Vectors.select(targets, rows.outputs(), batch), count, rows.outputs()),
              Arrays.stream(batch).mapToDouble(row -> variance / rows.weights()[row]).toArray()),
          RATE * Math.min(1, 2.0 * (STEPS - step) / STEPS));
      workers.progress().report("Learning a distance", step + 1, STEPS);
    }
    return new Result(ImmutableDoubleArray.copyOf(search.map().values()), search.noise());
  }

  private double noise() {
    return Doubles.constrainToRange(
        FIRST_NOISE * StrictMath.exp(noise.values[0]), MIN_NOISE, MAX_NOISE);
  }

  private double scale(int input) {
    double log =
        Doubles.constrainToRange(
            global.values[0] + scales.values[input], -MAX_LOG_SCALE, MAX_LOG_SCALE);
    return StrictMath.exp(log) / Math.sqrt(size);
  }

  private DoubleMatrix map() {
    DoubleMatrix map = DoubleMatrix.zeros(size, size);
    for (int j = 0; j < size; j++) {
      double scale = scale(j);
      for (int i = 0; i < size; i++) {
        map.set(i, j, ((i == j ? 1 : 0) + mixing.values[i * size + j]) * scale);
      }
    }
    return map;
  }

  private void descend(MarginalLikelihood slopes, double rate) {
    DoubleMatrix map = map();
    double[] byScale = new double[size];
    double[] byMixing = new double[size * size];
    for (int j = 0; j < size; j++) {
      double scale = scale(j);
      for (int i = 0; i < size; i++) {
        byScale[j] += slopes.byMap().get(i, j) * map.get(i, j);
        byMixing[i * size + j] = slopes.byMap().get(i, j) * scale;
      }
    }
    global.step(new double[] {Arrays.stream(byScale).sum()}, rate / 2);
    Vectors.add(scales.values, SCALE_PRECISION / rows, byScale);
    Vectors.add(mixing.values, MIXING_PRECISION * size * size / rows, byMixing);
    scales.step(byScale, rate);
    mixing.step(byMixing, rate / Math.sqrt(size));
    noise.step(new double[] {slopes.byLogNoise()}, 2 * rate);
  }
}
