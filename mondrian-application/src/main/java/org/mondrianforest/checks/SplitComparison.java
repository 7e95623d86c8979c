package org.mondrianforest.checks;

import com.google.common.math.Stats;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.rows.CopyDetector;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.tuning.DefaultEstimator;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.tuning.Preset;

/**
 * Tells whether holding out some rows together would change a score. Two small forests predict the
 * same rows. One has seen none of the held-out rows, and the other has seen two thirds of them, as
 * it would after a random split.
 */
record SplitComparison(Rows rows, TargetEncoding encoding, Workers workers) {
  static final int MAX_ROWS = 4000;
  private static final int TREES = 8;
  private static final int MIN_SCORED = 6;
  private static final int ENOUGH_SCORED = 300;

  // The squared error must rise by this factor, by this share of the target's variance, and by this
  // many standard errors.
  private static final double MIN_RATIO = 1.25;
  private static final double MIN_SHARE = 0.03;
  private static final double MIN_Z = 2.5;

  /**
   * A row's squared error by the forest that has seen none of the held-out rows, and by the other.
   */
  private record Errors(int row, double apart, double mixed) {}

  /**
   * Compares the two on a sample of some rows. Each set of held-out rows is tried in turn, until
   * enough rows are scored. Rows of one cluster count as one in the standard error.
   */
  boolean isWorseOn(List<IntPredicate> heldOut, int[] among, IntToLongFunction cluster) {
    int[] order = among.clone();
    Collections.shuffle(Ints.asList(order), new Random(0));
    int[] sample = withoutCopies(Arrays.copyOf(order, Math.min(MAX_ROWS, order.length)));
    List<Errors> scored = new ArrayList<>();
    for (int i = 0; i < heldOut.size() && scored.size() < ENOUGH_SCORED; i++) {
      scored.addAll(run(heldOut.get(i), sample));
    }
    return scored.size() >= MIN_SCORED && isWorse(scored, sample, cluster);
  }

  /** The score holds copies out together, so a random split must not gain from them here. */
  private int[] withoutCopies(int[] sample) {
    Rows some = rows.select(sample);
    if (CopyDetector.find(some, 1).isEmpty()) {
      return sample;
    }
    Groups copies = new Groups(new Grouping.Copies().groupsOf(some));
    return Arrays.stream(copies.firstRows()).sorted().map(row -> sample[row]).toArray();
  }

  private List<Errors> run(IntPredicate held, int[] sample) {
    int[] inside = Arrays.stream(sample).filter(held).toArray();
    int[] outside = Arrays.stream(sample).filter(held.negate()).toArray();
    int[] scored = Arrays.copyOf(inside, inside.length / 3);
    int[] shown = Arrays.copyOfRange(inside, scored.length, inside.length);
    if (scored.length == 0 || outside.length < shown.length) {
      return List.of();
    }
    Targets actual = encoding.targets(rows.select(scored));
    int[] random = Ints.concat(shown, Arrays.copyOfRange(outside, shown.length, outside.length));
    double[] apart = losses(estimates(outside, scored), actual);
    double[] mixed = losses(estimates(random, scored), actual);
    return IntStream.range(0, scored.length)
        .mapToObj(i -> new Errors(scored[i], apart[i], mixed[i]))
        .toList();
  }

  private boolean isWorse(List<Errors> errors, int[] sample, IntToLongFunction cluster) {
    Targets all = encoding.targets(rows.select(sample));
    double variance = SquaredLoss.risk(Vectors.repeat(SquaredLoss.mean(all), all.rows()), all);
    // Roots, since a few large squares would hide a rise that nearly every row shares.
    double[] rises =
        errors.stream()
            .mapToDouble(row -> Math.sqrt(row.apart()) - Math.sqrt(row.mixed()))
            .toArray();
    long[] groups = errors.stream().mapToInt(Errors::row).mapToLong(cluster).toArray();
    Targets clusters = Targets.of(new double[rises.length]).grouped(groups);
    Stats rise = Stats.of(rises);
    double apart = Stats.meanOf(errors.stream().mapToDouble(Errors::apart).toArray());
    double mixed = Stats.meanOf(errors.stream().mapToDouble(Errors::mixed).toArray());
    return apart > MIN_RATIO * mixed
        && apart - mixed > MIN_SHARE * variance
        && rise.mean() * Math.sqrt(new Groups(clusters).effectiveSize(rises))
            > MIN_Z * rise.sampleStandardDeviation();
  }

  private double[] estimates(int[] train, int[] test) {
    Rows known = rows.select(train);
    FitSettings settings =
        new FitSettings(OptionalInt.of(TREES), RandomSource.seeded(0), false, false, workers);
    return DefaultEstimator.fit(known.features(), encoding.targets(known), Preset.FAST, settings)
        .compiled()
        .predict(rows.features().select(test), workers);
  }

  private static double[] losses(double[] estimates, Targets actual) {
    double[] losses = new double[actual.rows()];
    for (int i = 0; i < estimates.length; i++) {
      double error = estimates[i] - actual.get(i / actual.outputs(), i % actual.outputs());
      losses[i / actual.outputs()] += error * error;
    }
    return losses;
  }
}
