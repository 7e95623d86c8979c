package org.mondrianforest.tuning;

import java.util.List;
import java.util.Optional;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.space.Space;
import org.mondrianforest.tuning.measure.MeasureSearch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Learns a Mondrian forest of the targets: its space, its shrinkage and the size of its leaves. */
enum ForestLearner implements StageLearner {
  /** Searches for everything, and leaves half of the trees for a correction. */
  FULL(MeasureSearch.Effort.FULL, ShrinkageSearch.Effort.FULL),
  /** Takes the size of the leaves from the number of rows. */
  FAST(MeasureSearch.Effort.FAST, ShrinkageSearch.Effort.FAST),
  /** For the sizes of errors, which are too noisy for small leaves. */
  SPREAD(MeasureSearch.Effort.SPREAD, ShrinkageSearch.Effort.FULL);

  // A quick tree has about this many leaves. Leaves of fewer points than the least here would save
  // no time.
  private static final int QUICK_LEAVES = 1500;
  private static final int MIN_QUICK_LEAF = 6;
  private static final int MAX_QUICK_LEAF = 32;

  private static final Logger log = LoggerFactory.getLogger(ForestLearner.class);

  private final MeasureSearch.Effort measureEffort;
  final ShrinkageSearch.Effort shrinkageEffort;

  ForestLearner(MeasureSearch.Effort measureEffort, ShrinkageSearch.Effort shrinkageEffort) {
    this.measureEffort = measureEffort;
    this.shrinkageEffort = shrinkageEffort;
  }

  /** Returns the size of the leaves on which the shrinkage is chosen. */
  private int leafSize(int points) {
    int quick = Math.min(MAX_QUICK_LEAF, points / QUICK_LEAVES);
    return switch (this) {
      case FULL -> 1;
      case FAST -> quick >= MIN_QUICK_LEAF ? quick : 1;
      case SPREAD -> MIN_QUICK_LEAF;
    };
  }

  @Override
  public Optional<Candidate> learn(Problem problem) {
    int trees = this == FULL ? problem.trees().firstHalf() : problem.trees().most();
    return Optional.of(tune(problem, 0, trees, measureEffort));
  }

  /** Tunes a forest of so many trees. One that does not start at the first tree corrects. */
  TunedForest tune(Problem problem, int firstTree, int trees, MeasureSearch.Effort measure) {
    Examples examples = problem.examples();
    StageInput input = problem.input();
    int[] tuning = examples.tuning();
    List<Axis> axes = problem.base().axes(tuning, input.targets().select(tuning));
    MeasureSearch.Problem rows =
        new MeasureSearch.Problem(input.features(), input.targets(), tuning);
    long seed =
        RandomStream.MEASURE.seed(input.source(), firstTree > 0 ? problem.trees().firstHalf() : 0);
    Space space = MeasureSearch.learn(axes, rows, measure, seed, input.workers().part(0.4));
    ForestStage stage =
        new ForestStage(
            space, firstTree, trees, Double.POSITIVE_INFINITY, 0, 0, 1, 1, firstTree > 0);
    int leafSize = leafSize(examples.distinctInputs());
    PlacedRows placed = stage.place(input).withLeafSize(leafSize);
    Workers part = input.workers().part(0.2);
    ShrinkageSearch search = new ShrinkageSearch(placed, stage, examples, shrinkageEffort, part);
    ShrinkageSearch.Choice best = search.shrinkage();
    log.debug("trees from {}: {} axes, {}", firstTree, axes.size(), best);
    ForestStage shrunk = stage.withSmoothing(best.shrinkage(), leafSize);
    return new TunedForest(problem, this, shrunk, placed, search, best.step());
  }
}
