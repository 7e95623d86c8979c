package org.mondrianforest.boosting.search;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mondrianforest.boosting.BinnedAxis;
import org.mondrianforest.boosting.BinnedRows;
import org.mondrianforest.boosting.Bins;
import org.mondrianforest.boosting.BoostedTrees;
import org.mondrianforest.boosting.Booster;
import org.mondrianforest.boosting.BoosterState;
import org.mondrianforest.boosting.CompiledBoosters;
import org.mondrianforest.boosting.LinearIndex;
import org.mondrianforest.boosting.Loss;
import org.mondrianforest.boosting.TreeSplits;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.SeededSource;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.BaseSpace;

/**
 * Chooses the splits of boosted trees. The five boosters go in step, until their pooled error stops
 * falling.
 */
public final class BoostingSearch {

  private static final String ACTIVITY = "Boosting";

  /** More outputs than this get fewer rounds, in proportion, down to a least number. */
  private static final int FEW_OUTPUTS = 8;

  private static final int MIN_ROUNDS = 25;

  /** Linear indices are fitted where two axes have more bins than this. */
  private static final int FEW_VALUES = 8;

  private static final int MAX_OUTPUTS = 40;
  private static final int MIN_ROWS = 30;

  // The splits of a larger table are chosen on a sample of this size.
  private static final int MAX_ROWS = 100_000;
  private static final int MAX_VALUES = 10_000_000;

  /** An axis whose bins are still to be chosen. */
  private record Input(Axis axis, int direction) {}

  private final Targets targets;
  private final BoostingSchedule schedule;
  private final List<BinnedAxis> axes;
  private final List<List<LinearIndex>> indices;
  private final BoosterState[] states = new BoosterState[Folds.COUNT];
  private final SplitSearch[] searches = new SplitSearch[Folds.COUNT];
  private final ImmutableIntArray.Builder[] splits = new ImmutableIntArray.Builder[Folds.COUNT];
  private final Workers workers;

  private BoostingSearch(
      List<Input> inputs,
      Table features,
      Targets targets,
      BoostingSchedule schedule,
      long seed,
      Workers workers) {
    this.targets = targets;
    this.schedule = schedule;
    this.workers = workers;
    int[] folds = Folds.forBoosters(features, targets);
    int[] rowsForBins = Examples.thin(Vectors.range(folds.length), schedule.rowsForBins());
    double[][] coordinates = new double[inputs.size()][];
    double[][] sample = new double[inputs.size()][];
    BinnedAxis[] binnedAxes = new BinnedAxis[inputs.size()];
    workers.forEach(
        inputs.size(),
        j -> {
          coordinates[j] = inputs.get(j).axis().ofTrainingRows(features, folds);
          sample[j] = Vectors.select(coordinates[j], 1, rowsForBins);
          binnedAxes[j] =
              new BinnedAxis(inputs.get(j).axis(), Bins.of(sample[j]), inputs.get(j).direction());
        });
    axes = List.of(binnedAxes);
    // A table of few-valued columns mostly follows rules, which an oblique cut would only blur.
    boolean continuous =
        axes.stream()
                .filter(axis -> axis.direction() == 0 && axis.bins().count() > FEW_VALUES)
                .count()
            >= 2;
    indices =
        continuous
            ? RidgeIndices.fit(
                unconstrained(coordinates),
                sample,
                targets,
                folds,
                schedule.rowsForIndices(),
                workers)
            : Collections.nCopies(Folds.COUNT, List.of());
    BinnedRows binned = new BinnedRows(axes, indices, axis -> coordinates[axis], folds.length);
    workers.forEach(
        Folds.COUNT,
        fold -> {
          states[fold] = new BoosterState(binned, targets, folds, fold, targets.meanWeight());
          searches[fold] =
              new SplitSearch(states[fold], axes.size(), schedule, SeededSource.mix(seed + fold));
          splits[fold] = ImmutableIntArray.builder();
        });
  }

  /** A tree may cut an index either way, so the index sees a monotone axis as a constant. */
  private double[][] unconstrained(double[][] coordinates) {
    double[][] seen = new double[coordinates.length][];
    Arrays.setAll(
        seen,
        j -> axes.get(j).direction() == 0 ? coordinates[j] : new double[coordinates[j].length]);
    return seen;
  }

  /** Fits boosted trees, unless the rows are too few, the outputs too many, or there is no axis. */
  public static Optional<BoostedTrees.Fitted> fit(
      BaseSpace base, Examples examples, BoostingSchedule schedule, long seed, Workers workers) {
    Table features = examples.features();
    Targets targets = examples.targets();
    if (examples.rows() < MIN_ROWS || targets.outputs() > MAX_OUTPUTS) {
      return Optional.empty();
    }
    List<Input> axes =
        base.boostedAxes(targets, examples.folds()).stream()
            .map(axis -> new Input(axis, base.direction(axis)))
            .toList();
    if (axes.isEmpty()) {
      return Optional.empty();
    }
    int[] tuning = examples.tuning();
    // A change of any input would change the fold, and so break a constraint.
    boolean byOwnFold = !base.isConstrained() && examples.hasManyCopies();
    int most = Ints.constrainToRange(MAX_VALUES / axes.size(), MAX_ROWS / 20, MAX_ROWS);
    if (examples.rows() <= most) {
      return Optional.of(
          new BoostingSearch(axes, features, targets, schedule, seed, workers)
              .run(tuning, byOwnFold));
    }
    int[] rows = Examples.thin(examples.all(), most);
    BitSet tuned = new BitSet();
    for (int row : tuning) {
      tuned.set(row);
    }
    int[] validationRows =
        IntStream.range(0, rows.length).filter(i -> tuned.get(rows[i])).toArray();
    BoostingSearch search =
        new BoostingSearch(
            axes, features.select(rows), targets.select(rows), schedule, seed, workers);
    BoostedTrees trees = search.run(validationRows, byOwnFold).compiled().trees();
    return Optional.of(trees.refit(features, targets, workers));
  }

  /** Adds rounds for as long as they lower the out-of-fold error of some of the rows. */
  private BoostedTrees.Fitted run(int[] validationRows, boolean byOwnFold) {
    int most = schedule.rounds() * FEW_OUTPUTS / Math.max(FEW_OUTPUTS, targets.outputs());
    int steps = Math.max(MIN_ROUNDS, most) / EarlyStopping.STEP;
    EarlyStopping stopping = new EarlyStopping(targets, validationRows, schedule);
    // A booster goes on as soon as its own last step is in, so no thread waits for the slowest.
    workers.inOrderWhile(
        steps * Folds.COUNT,
        Folds.COUNT,
        this::advance,
        fold -> {
          states[fold].copyOutOfFold(stopping.estimates());
          if (fold < Folds.COUNT - 1) {
            return true;
          }
          boolean goesOn = stopping.endStep();
          workers.progress().report(ACTIVITY, stopping.steps(), goesOn ? steps : stopping.steps());
          return goesOn;
        });
    return finish(stopping.keptRounds(), stopping.keptEstimates(), byOwnFold);
  }

  /** Takes one step of one booster, and returns its fold. */
  private int advance(int task) {
    int fold = task % Folds.COUNT;
    int first = task / Folds.COUNT * EarlyStopping.STEP;
    for (int round = first; round < first + EarlyStopping.STEP; round++) {
      TreeSplits tree = searches[fold].next();
      splits[fold].addAll(tree.splits());
      states[fold].add(tree, 0, schedule.rates().applyAsDouble(round));
    }
    return fold;
  }

  /**
   * Fits the first booster again with each of some seeds. Returns each one's estimates of the rows
   * in fold 0.
   */
  public static double[][] repeatFirstBooster(
      BoostedTrees boosted,
      Examples examples,
      BoostingSchedule schedule,
      long[] seeds,
      Workers workers) {
    int[] all = examples.folds();
    int[] learned = Examples.thin(Folds.rowsOutside(0, all), MAX_ROWS);
    int[] rows = Ints.concat(Folds.rowsIn(0, all), learned);
    int[] folds = Vectors.select(all, rows);
    Table features = examples.features().select(rows);
    Targets targets = examples.targets().select(rows);
    Booster first = boosted.boosters().get(0);
    BinnedRows binned =
        boosted.bin(List.of(first), axis -> axis.ofTrainingRows(features, folds), rows.length);
    double[][] estimates =
        new double[seeds.length][(rows.length - learned.length) * targets.outputs()];
    workers.forEach(
        seeds.length,
        i -> {
          BoosterState state = new BoosterState(binned, targets, folds, 0, boosted.meanWeight());
          SplitSearch search = new SplitSearch(state, boosted.axes().size(), schedule, seeds[i]);
          for (int round = 0; round < boosted.rates().length(); round++) {
            state.add(search.next(), 0, boosted.rates().get(round));
          }
          state.copyOutOfFold(estimates[i]);
        });
    return estimates;
  }

  private BoostedTrees.Fitted finish(int rounds, double[] outOfFold, boolean byOwnFold) {
    List<Booster> boosters = new ArrayList<>();
    List<ImmutableDoubleArray> values = new ArrayList<>();
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      TreeSplits all = new TreeSplits(BoostingSchedule.DEPTH, splits[fold].build());
      boosters.add(new Booster(indices.get(fold), all.first(rounds)));
      values.add(states[fold].values(boosters.get(fold)));
    }
    ImmutableDoubleArray rates =
        ImmutableDoubleArray.copyOf(IntStream.range(0, rounds).mapToDouble(schedule.rates()));
    BoostedTrees trees = new BoostedTrees(axes, boosters, rates, targets.meanWeight(), byOwnFold);
    return new BoostedTrees.Fitted(
        new CompiledBoosters(trees, values, targets.outputs(), Loss.of(targets)), outOfFold);
  }
}
