package org.mondrianforest.tuning;

import java.util.Optional;
import org.mondrianforest.boosting.search.BoostingSchedule;
import org.mondrianforest.boosting.search.BoostingSearch;
import org.mondrianforest.compiled.CompiledBoosters;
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
        .map(
            fitted ->
                later ->
                    new Stage.Grown(
                        new BoostedStage(
                            fitted.boosted(), 1, fitted.values().rounded(), examples.scale()),
                        new CompiledBoosters(fitted.boosted(), fitted.values()),
                        fitted.outOfFold()));
  }
}
