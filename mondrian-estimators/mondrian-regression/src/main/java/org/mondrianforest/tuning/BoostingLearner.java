package org.mondrianforest.tuning;

import java.util.Optional;
import org.mondrianforest.boosting.BoostedTrees;
import org.mondrianforest.boosting.search.BoostingSchedule;
import org.mondrianforest.boosting.search.BoostingSearch;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.recipe.BoostedStage;
import org.mondrianforest.recipe.Stage;

/** Learns boosted trees. */
record BoostingLearner(BoostingSchedule schedule) implements StageLearner {
  @Override
  public Optional<Candidate> learn(Problem problem) {
    Examples examples = problem.examples();
    long seed = RandomStream.BOOSTING.seed(problem.input().source(), 0);
    return BoostingSearch.fit(problem.base(), examples, schedule, seed, problem.input().workers())
        .map(fitted -> later -> grown(fitted, examples.scale()));
  }

  private static Stage.Grown grown(BoostedTrees.Fitted fitted, double scale) {
    BoostedStage stage = new BoostedStage(fitted.compiled().rounded(), 1, scale);
    return new Stage.Grown(stage, fitted.compiled(), fitted.outOfFold());
  }
}
