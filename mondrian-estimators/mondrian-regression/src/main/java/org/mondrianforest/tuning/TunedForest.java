package org.mondrianforest.tuning;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.List;
import org.mondrianforest.budget.CellEnsemble;
import org.mondrianforest.compiled.CompiledForest;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.space.PlacedRows;

/**
 * A forest whose space and shrinkage are chosen. Its size waits for the stages that it is mixed
 * with. For one thread.
 */
final class TunedForest implements StageLearner.Candidate {
  private final StageLearner.Problem problem;
  private final ForestLearner learner;
  private final ForestStage stage;
  private final PlacedRows placed;
  private final ShrinkageSearch search;
  private final double step;

  /** The trees that it is to have, if no correction follows. */
  private int wanted;

  TunedForest(
      StageLearner.Problem problem,
      ForestLearner learner,
      ForestStage stage,
      PlacedRows placed,
      ShrinkageSearch search,
      double step) {
    this.problem = problem;
    this.learner = learner;
    this.stage = stage;
    this.placed = placed;
    this.search = search;
    this.step = step;
    wanted = problem.trees().most();
  }

  /** Returns the multiple of its first trees' estimates that fits best. */
  double step() {
    return step;
  }

  /** It has as few trees, with as large leaves, as it can afford in a mix with the others. */
  @Override
  public Stage.Grown grow(Stacker later) {
    if (learner != ForestLearner.FULL) {
      return grow(stage);
    }
    ShrinkageSearch.Size size = search.size(stage.shrinkage(), later);
    if (!problem.trees().exact()) {
      wanted =
          size.trees(
              problem.trees().most(),
              stage.corrects() ? Math.min(CorrectionLearner.MAX_STEP, step) : 1);
    }
    return grow(
        stage
            .withSmoothing(stage.shrinkage(), size.leafSize())
            .withTrees(stage.firstTree(), Math.min(stage.trees(), wanted)));
  }

  private Stage.Grown grow(ForestStage trees) {
    StageInput input = problem.input();
    return trees.grow(input.on(input.workers().part(0.6)), placed.withLeafSize(trees.leafSize()));
  }

  @Override
  public Stage.Grown finish(Stage.Grown own, List<Stage.Grown> all) {
    boolean corrected =
        all.stream().anyMatch(grown -> grown.isForest() && grown.stage().corrects());
    Stage.Grown whole = corrected || own.stage().trees() == wanted ? own : withAllTrees(own);
    int trees = corrected ? problem.trees().after(all).used() : wanted;
    return whole.with(withCellShrinkage((ForestStage) whole.stage(), trees, all));
  }

  /** With no correction, the first forest may have the trees that were left for one. */
  private Stage.Grown withAllTrees(Stage.Grown half) {
    ForestStage first = (ForestStage) half.stage();
    double all = wanted;
    Stage.Grown rest = grow(first.withTrees(first.trees(), wanted - first.trees()));
    List<Stage.Grown> both =
        List.of(half.withWeight(first.trees() / all), rest.withWeight(rest.stage().trees() / all));
    CompiledForest trees =
        ((CompiledForest) half.compiled()).plus((CompiledForest) rest.compiled());
    return new Stage.Grown(first.withTrees(0, wanted), trees, Stage.Grown.sum(both));
  }

  /**
   * Past the budget the forest has all the trees, and holds the residuals of the other kinds of
   * stage, which need a shrinkage of their own.
   */
  private ForestStage withCellShrinkage(ForestStage forest, int trees, List<Stage.Grown> all) {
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
    ShrinkageSearch cells =
        new ShrinkageSearch(
            residuals,
            forest.withTrees(0, trees),
            problem.examples(),
            learner.shrinkageEffort,
            silent);
    return forest.withCellShrinkage(cells.shrinkage().shrinkage());
  }
}
