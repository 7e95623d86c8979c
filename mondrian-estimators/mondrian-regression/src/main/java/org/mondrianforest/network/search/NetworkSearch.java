package org.mondrianforest.network.search;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mondrianforest.dataset.DistinctRows;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.Shuffler;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.dense.DoubleMatrix;
import org.mondrianforest.network.CompiledNetworks;
import org.mondrianforest.network.Network;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.StandardInputs;

/**
 * Trains five networks, each on the rows outside one fold. They pause together to be judged, and
 * all keep the running mean of their weights from the pause with the least error. Fold 0 judges
 * nothing in a large table, which holds it out.
 */
public final class NetworkSearch {
  private static final int EPOCHS = 24;
  private static final int MIN_STEPS = 1200;
  private static final int MAX_STEPS = 2500;
  private static final int PAUSES = 16;

  /** The search ends so many pauses after the last at which the error fell by this share. */
  private static final int PATIENCE = 4;

  private static final double MIN_GAIN = 0.002;

  /** The rate rises over so many steps, and then falls to 0. */
  private static final float WARM_UP = 20;

  /** The running mean is of about the latest steps, one in so many. */
  private static final float AVERAGING = 10;

  // From so many rows, the batches are twice as large. The layers are narrower, which there saves
  // a third of the time at about the same error.
  private static final int MANY_ROWS = 4000;
  private static final int BATCH = 64;
  private static final int UNITS = 96;
  private static final int UNITS_FOR_MANY_ROWS = 64;

  private static final int JUDGED_ROWS = 1024;

  /** An input with no more values than this gets no sines. */
  private static final int FEW_VALUES = 8;

  private static final int MAX_PERIODIC = 64;

  private final StandardInputs inputs;
  private final DistinctRows rows;
  private final boolean classes;
  private final Network.Shape shape;

  /** One row's inputs after another. */
  private final float[] values;

  /** Numbers are learned with a mean of 0 and a spread of 1. */
  private final double[] targets;

  private final double spread;
  private final int batch;
  private final int steps;

  /** The networks, and their squared error out of fold as a share of the targets' variance. */
  public record Result(CompiledNetworks networks, double error) {}

  /** Prepares some rows, which must be in two folds or more. */
  public NetworkSearch(StandardInputs inputs, DistinctRows rows, boolean classes) {
    this.inputs = inputs;
    this.rows = rows;
    this.classes = classes;
    DoubleMatrix byInput = inputs.ofTrainingRows(rows.features(), rows.folds());
    int size = inputs.size();
    values = new float[size * rows.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) byInput.get(i % size, i / size);
    }
    IntStream periodic =
        IntStream.range(0, size)
            .filter(
                j ->
                    IntStream.range(0, Math.min(JUDGED_ROWS, rows.size()))
                            .mapToDouble(row -> byInput.get(j, row))
                            .distinct()
                            .count()
                        > FEW_VALUES);
    int learned = rows.size() * (Folds.COUNT - 1) / Folds.COUNT;
    int units = learned < MANY_ROWS ? UNITS : UNITS_FOR_MANY_ROWS;
    shape = new Network.Shape(size, ImmutableIntArray.copyOf(periodic.limit(MAX_PERIODIC)), units);
    double[] centred = rows.centred();
    double squares =
        IntStream.range(0, centred.length)
            .mapToDouble(i -> rows.weights()[i / rows.outputs()] * centred[i] * centred[i])
            .sum();
    spread = Math.sqrt(squares / Arrays.stream(rows.weights()).sum());
    Vectors.divide(centred, spread > 0 ? spread : 1);
    targets = classes ? rows.targets() : centred;
    batch = learned < MANY_ROWS ? BATCH : 2 * BATCH;
    steps = Ints.constrainToRange(EPOCHS * learned / batch, MIN_STEPS, MAX_STEPS);
  }

  /** Returns the networks, unless the targets are constant or training diverges. */
  public Optional<Result> run(boolean holdsOut, long seed, Workers workers) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Training> trainings =
        IntStream.range(0, Folds.COUNT)
            .mapToObj(fold -> new Training(fold, random.split()))
            .toList();
    // A few groups may leave a fold empty.
    int[] judging =
        IntStream.range(holdsOut ? 1 : 0, Folds.COUNT)
            .filter(fold -> trainings.get(fold).judged.length > 0)
            .toArray();
    List<float[]> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int pause = 1, last = PATIENCE; pause <= Math.min(PAUSES, last) && spread > 0; pause++) {
      // A noisy table is at its best early, so the first pauses are closer.
      int until = steps * pause * (pause + 2) / (PAUSES * (PAUSES + 2));
      double[] errors = new double[Folds.COUNT];
      workers.forEach(
          Folds.COUNT,
          fold -> {
            trainings.get(fold).advance(until);
            errors[fold] = trainings.get(fold).error();
          });
      double error =
          Arrays.stream(judging).mapToDouble(fold -> errors[fold]).average().orElseThrow();
      if (error < least
          && trainings.stream().allMatch(each -> Network.isInRange(each.descent.means))) {
        last = error < least * (1 - MIN_GAIN) ? pause + PATIENCE : last;
        least = error;
        best = trainings.stream().map(each -> each.descent.means.clone()).toList();
      }
      workers.progress().report("Training networks", until, steps);
    }
    return best.isEmpty()
        ? Optional.empty()
        : Optional.of(new Result(compiled(best), classes ? least / (spread * spread) : least));
  }

  private CompiledNetworks compiled(List<float[]> parameters) {
    return new CompiledNetworks(
        inputs,
        parameters.stream().map(own -> new Network(shape, own)).toList(),
        parameters.stream().map(this::lastLayer).toList(),
        classes);
  }

  /** Returns a last layer in the units of the targets. */
  private ImmutableDoubleArray lastLayer(float[] parameters) {
    double[] layer =
        IntStream.range(shape.size(), parameters.length)
            .mapToDouble(i -> parameters[i] * (classes ? 1 : spread))
            .toArray();
    double[] mean = rows.mean();
    for (int output = 0; output < mean.length && !classes; output++) {
      layer[shape.units() * mean.length + output] += mean[output];
    }
    return ImmutableDoubleArray.copyOf(layer);
  }

  /** The network of one fold, as it learns. */
  private final class Training {
    private final int[] learned;
    private final int[] judged;
    private final Shuffler order;
    private final Descent descent;
    private final Backpropagation slopes;
    private final float[] gradient;
    private final int size;
    private int step;

    Training(int fold, SplittableRandom random) {
      learned = rows.first(rows.size(), row -> rows.folds()[row] != fold);
      judged = rows.first(JUDGED_ROWS, row -> rows.folds()[row] == fold);
      order = new Shuffler(learned.length, random.nextLong());
      descent = new Descent(shape, rows.outputs(), random);
      size = Math.min(batch, learned.length);
      slopes = new Backpropagation(shape, rows.outputs(), classes, size);
      gradient = new float[descent.values.length];
    }

    private void load(int[] chosen) {
      int width = shape.inputs();
      for (int i = 0; i < chosen.length; i++) {
        for (int j = 0; j < width; j++) {
          slopes.pass.inputs[j * size + i] = values[chosen[i] * width + j];
        }
      }
    }

    void advance(int until) {
      for (; step < until; step++) {
        int[] chosen = order.next(size);
        Arrays.setAll(chosen, i -> learned[chosen[i]]);
        load(chosen);
        slopes.gradient(
            descent.values,
            Vectors.select(targets, rows.outputs(), chosen),
            Vectors.select(rows.weights(), 1, chosen),
            gradient);

        float share = Math.min((step + 1) / WARM_UP, 1 - (float) step / steps);
        descent.step(gradient, share, AVERAGING / (step + AVERAGING));
      }
    }

    /** Returns the squared error of the running mean on some rows of its own fold. */
    double error() {
      int outputs = rows.outputs();
      double sum = 0;
      double total = 0;
      for (int from = 0; from < judged.length; from += size) {
        int[] chosen = Arrays.copyOfRange(judged, from, Math.min(judged.length, from + size));
        load(chosen);
        double[] estimates = slopes.estimates(descent.means);
        for (int i = 0; i < chosen.length * outputs; i++) {
          int row = chosen[i / outputs];
          double error = estimates[i] - targets[row * outputs + i % outputs];
          sum += rows.weights()[row] * error * error;
          total += rows.weights()[row];
        }
      }
      return sum * outputs / total;
    }
  }
}
