package org.mondrianforest.tuning;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.budget.CellEnsemble;
import org.mondrianforest.compiled.CompiledForest;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Stage;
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
  private final ShrinkageSearch.Effort shrinkageEffort;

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

  /** Returns how many of some trees the first forest gets, if the rest are to correct it. */
  static int firstHalf(int trees) {
    return (trees + 1) / 2;
  }

  @Override
  public Optional<Candidate> learn(Problem problem) {
    int trees = this == FULL ? firstHalf(problem.trees()) : problem.trees();
    return Optional.of(tune(problem, 0, trees, measureEffort));
  }

  /** Tunes a forest of so many trees. One that does not start at the first tree corrects. */
  Tuned tune(Problem problem, int firstTree, int trees, MeasureSearch.Effort measure) {
    Examples examples = problem.examples();
    StageInput input = problem.input();
    int[] tuning = examples.tuning();
    List<Axis> axes = problem.base().axes(tuning, input.targets().select(tuning));
    MeasureSearch.Problem rows =
        new MeasureSearch.Problem(input.features(), input.targets(), tuning);
    long seed = RandomStream.MEASURE.seed(input.source(), firstTree);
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
    return new Tuned(problem, this, shrunk, placed, search, best.step());
  }

  /**
   * A forest that is tuned but not yet grown, with the multiple of its first trees' estimates that
   * fits best.
   */
  record Tuned(
      Problem problem,
      ForestLearner learner,
      ForestStage stage,
      PlacedRows placed,
      ShrinkageSearch search,
      double step)
      implements Candidate {
    /** Its leaves are as large as it can afford in a mix with the others. */
    @Override
    public Stage.Grown grow(Stacker later) {
      int leafSize = learner == FULL ? search.leafSize(stage.shrinkage(), later) : stage.leafSize();
      return grow(stage.withSmoothing(stage.shrinkage(), leafSize));
    }

    private Stage.Grown grow(ForestStage trees) {
      StageInput input = problem.input();
      return trees.grow(input.on(input.workers().part(0.6)), placed.withLeafSize(trees.leafSize()));
    }

    @Override
    public Stage.Grown finish(Stage.Grown own, List<Stage.Grown> all) {
      boolean corrected =
          all.stream().anyMatch(grown -> grown.isForest() && grown.stage().corrects());
      Stage.Grown whole = corrected || stage.trees() == problem.trees() ? own : withAllTrees(own);
      return whole.with(withCellShrinkage((ForestStage) whole.stage(), all));
    }

    /** With no correction, the trees that were left for one join the first forest. */
    private Stage.Grown withAllTrees(Stage.Grown half) {
      ForestStage first = (ForestStage) half.stage();
      double all = problem.trees();
      Stage.Grown rest = grow(first.withTrees(first.trees(), problem.trees() - first.trees()));
      List<Stage.Grown> both =
          List.of(
              half.withWeight(first.trees() / all), rest.withWeight(rest.stage().trees() / all));
      CompiledForest trees =
          ((CompiledForest) half.compiled()).plus((CompiledForest) rest.compiled());
      return new Stage.Grown(first.withTrees(0, problem.trees()), trees, Stage.Grown.sum(both));
    }

    /**
     * Past the budget the forest holds the residuals of the other kinds of stage, which need a
     * shrinkage of their own.
     */
    private ForestStage withCellShrinkage(ForestStage forest, List<Stage.Grown> all) {
      List<Stage.Grown> others =
          all.stream().filter(grown -> grown.stage().fixed().isPresent()).toList();
      if (others.isEmpty()) {
        return forest;
      }
      List<Stage> fixed = CellEnsemble.fixedStages(Lists.transform(others, Stage.Grown::stage));
      double[] share =
          Stage.Grown.sum(Streams.zip(others.stream(), fixed.stream(), Stage.Grown::with).toList());
      PlacedRows residuals = placed.with(placed.targets().minus(share));
      Workers silent = problem.input().workers().silent();
      ForestStage whole = forest.withTrees(0, problem.trees());
      ShrinkageSearch cells =
          new ShrinkageSearch(
              residuals, whole, problem.examples(), learner.shrinkageEffort, silent);
      return forest.withCellShrinkage(cells.shrinkage().shrinkage());
    }
  }
}
