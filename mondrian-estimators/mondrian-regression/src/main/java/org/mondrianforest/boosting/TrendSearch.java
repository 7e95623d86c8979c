package org.mondrianforest.boosting;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.SeededSource;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.BaseSpace;

/**
 * Chooses a trend's splits. The five boosters go in step, until their pooled error stops falling.
 */
public final class TrendSearch {
  // The rate and the depth rise with the rounds. A noisy table stops early, and so gets only fine
  // steps by simple trees; a clean one still gets far.
  private static final double FIRST_RATE = 0.06;
  private static final double RATE_RISE = 0.001;
  private static final double MAX_RATE = 0.2;
  private static final int FIRST_DEPTH = 3;
  private static final int ROUNDS_A_LEVEL = 10;
  private static final int DEPTH = 6;

  // Few cuts make a smooth function out of many trees. Every third tree tries many, to find sharp
  // edges.
  private static final int FEW_CUTS = 4;
  private static final int MANY_CUTS = 32;

  private static final int MAX_ROUNDS = 300;
  private static final int PATIENCE = 25;

  /**
   * The mean of five boosters overfits later than each does, so it keeps more rounds by this
   * factor.
   */
  private static final double OVERSHOOT = 1.3;

  /** The rounds between one look at the error and the next. */
  private static final int STEP = 5;

  /** More outputs than this get fewer rounds, in proportion. */
  private static final int FEW_OUTPUTS = 8;

  /** Linear indices are fitted where two axes have more bins than this. */
  private static final int FEW_VALUES = 8;

  private static final int MAX_OUTPUTS = 40;
  private static final int MIN_ROWS = 30;
  private static final int MANY_COPIES = 4;

  // The splits of a larger table are chosen on a sample of this size.
  private static final int MAX_ROWS = 100_000;
  private static final int MAX_VALUES = 10_000_000;

  private final Targets targets;
  private final List<BinnedAxis> axes;
  private final List<List<LinearIndex>> indices;
  private final BoosterState[] states = new BoosterState[Folds.COUNT];
  private final SplitSearch[] searches = new SplitSearch[Folds.COUNT];
  private final ImmutableIntArray.Builder[] splits = new ImmutableIntArray.Builder[Folds.COUNT];
  private final Workers workers;

  private TrendSearch(
      List<Axis> inputs, Table features, Targets targets, long seed, Workers workers) {
    this.targets = targets;
    this.workers = workers;
    int[] folds = Folds.forBoosters(features, targets);
    double[][] coordinates = new double[inputs.size()][];
    BinnedAxis[] binnedAxes = new BinnedAxis[inputs.size()];
    workers.forEach(
        inputs.size(),
        j -> {
          coordinates[j] = inputs.get(j).ofTrainingRows(features, folds);
          binnedAxes[j] = new BinnedAxis(inputs.get(j), Bins.of(coordinates[j]));
        });
    axes = List.of(binnedAxes);
    // A table of few-valued columns mostly follows rules, which an oblique cut would only blur.
    boolean continuous =
        axes.stream().filter(axis -> axis.bins().count() > FEW_VALUES).count() >= 2;
    indices =
        continuous
            ? RidgeIndices.fit(coordinates, targets, folds)
            : Collections.nCopies(Folds.COUNT, List.of());
    BinnedRows binned = new BinnedRows(axes, indices, axis -> coordinates[axis], folds.length);
    workers.forEach(
        Folds.COUNT,
        fold -> {
          states[fold] = new BoosterState(binned, targets, folds, fold, targets.meanWeight());
          searches[fold] =
              new SplitSearch(
                  states[fold],
                  binCounts(axes, indices.get(fold)),
                  axes.size(),
                  DEPTH,
                  SeededSource.mix(seed + fold));
          splits[fold] = ImmutableIntArray.builder();
        });
  }

  private static int[] binCounts(List<BinnedAxis> axes, List<LinearIndex> indices) {
    return Stream.concat(
            axes.stream().map(BinnedAxis::bins), indices.stream().map(LinearIndex::bins))
        .mapToInt(Bins::count)
        .toArray();
  }

  /** Fits a trend, unless the rows are too few, the outputs too many, or there is no axis. */
  public static Optional<Trend.Fitted> fit(
      BaseSpace base, Examples examples, long seed, Workers workers) {
    Table features = examples.features();
    Targets targets = examples.targets();
    if (examples.rows() < MIN_ROWS || targets.outputs() > MAX_OUTPUTS) {
      return Optional.empty();
    }
    List<Axis> axes = base.trendAxes(targets, examples.folds());
    if (axes.isEmpty()) {
      return Optional.empty();
    }
    int[] tuning = examples.tuning();
    boolean byOwnFold =
        !targets.areGrouped() && examples.distinctInputs() <= examples.rows() / MANY_COPIES;
    int most = Ints.constrainToRange(MAX_VALUES / axes.size(), MAX_ROWS / 20, MAX_ROWS);
    if (examples.rows() <= most) {
      return Optional.of(
          new TrendSearch(axes, features, targets, seed, workers).run(tuning, byOwnFold));
    }
    int[] rows = Examples.thin(examples.all(), most);
    int[] validationRows =
        IntStream.range(0, rows.length)
            .filter(i -> Arrays.binarySearch(tuning, rows[i]) >= 0)
            .toArray();
    TrendSearch search =
        new TrendSearch(axes, features.select(rows), targets.select(rows), seed, workers);
    return Optional.of(
        search.run(validationRows, byOwnFold).trend().refit(features, targets, workers));
  }

  /** Adds rounds for as long as they lower the out-of-fold error of some of the rows. */
  private Trend.Fitted run(int[] validationRows, boolean byOwnFold) {
    int most = MAX_ROUNDS * FEW_OUTPUTS / Math.max(FEW_OUTPUTS, targets.outputs());
    Targets actual = targets.select(validationRows);
    double[] keptEstimates = {};
    double bestRisk = Double.POSITIVE_INFINITY;
    int bestRound = 0;
    int rounds = 0;
    for (int done = STEP; done <= most && done <= bestRound + PATIENCE; done += STEP) {
      int first = done - STEP;
      double[] estimates = new double[targets.rows() * targets.outputs()];
      workers.forEach(Folds.COUNT, fold -> advance(fold, first, estimates));
      workers.progress().report("Fitting the trend", done, most);
      double risk =
          SquaredLoss.risk(Vectors.select(estimates, targets.outputs(), validationRows), actual);
      if (risk < bestRisk || done == STEP) {
        bestRisk = risk;
        bestRound = done;
      }
      if (done <= OVERSHOOT * bestRound) {
        keptEstimates = estimates;
        rounds = done;
      }
    }
    workers.progress().report("Fitting the trend", most, most);
    return finish(rounds, keptEstimates, byOwnFold);
  }

  private void advance(int fold, int first, double[] outOfFold) {
    for (int round = first; round < first + STEP; round++) {
      TreeSplits tree = next(searches[fold], round);
      splits[fold].addAll(tree.splits());
      states[fold].add(tree, 0, rate(round));
    }
    states[fold].copyOutOfFold(outOfFold);
  }

  private static TreeSplits next(SplitSearch search, int round) {
    int levels = Math.min(DEPTH, FIRST_DEPTH + round / ROUNDS_A_LEVEL);
    return search.next(levels, round % 3 == 2 ? MANY_CUTS : FEW_CUTS);
  }

  /**
   * Fits a trend's first booster again with each of some seeds. Returns each one's estimates of the
   * rows, of which only those in fold 0 are filled in.
   */
  public static double[][] repeatFirstBooster(
      Trend trend, Examples examples, long[] seeds, Workers workers) {
    int[] folds = examples.folds();
    Booster first = trend.boosters().get(0);
    BinnedRows binned =
        trend.bin(
            List.of(first), axis -> axis.ofTrainingRows(examples.features(), folds), folds.length);
    int[] binCounts = binCounts(trend.axes(), first.indices());
    double[][] estimates = new double[seeds.length][folds.length * examples.targets().outputs()];
    workers.forEach(
        seeds.length,
        i -> {
          BoosterState state =
              new BoosterState(binned, examples.targets(), folds, 0, trend.meanWeight());
          SplitSearch search =
              new SplitSearch(state, binCounts, trend.axes().size(), DEPTH, seeds[i]);
          for (int round = 0; round < trend.rates().length(); round++) {
            state.add(next(search, round), 0, trend.rates().get(round));
          }
          state.copyOutOfFold(estimates[i]);
        });
    return estimates;
  }

  private static double rate(int round) {
    return Math.min(MAX_RATE, FIRST_RATE + RATE_RISE * round);
  }

  private Trend.Fitted finish(int rounds, double[] outOfFold, boolean byOwnFold) {
    List<Booster> boosters = new ArrayList<>();
    List<ImmutableDoubleArray> values = new ArrayList<>();
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      boosters.add(
          new Booster(
              indices.get(fold), new TreeSplits(DEPTH, splits[fold].build()).first(rounds)));
      values.add(states[fold].values(boosters.get(fold)));
    }
    return new Trend.Fitted(
        new Trend(
            axes,
            boosters,
            ImmutableDoubleArray.copyOf(IntStream.range(0, rounds).mapToDouble(TrendSearch::rate)),
            targets.meanWeight(),
            byOwnFold),
        new TrendValues(values, targets.outputs(), targets.areClasses()),
        outOfFold);
  }
}
