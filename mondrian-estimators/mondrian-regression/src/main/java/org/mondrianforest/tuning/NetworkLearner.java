package org.mondrianforest.tuning;

import java.util.Optional;
import org.mondrianforest.network.search.NetworkSearch;
import org.mondrianforest.recipe.NetworkStage;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;

/** Learns small neural networks. */
record NetworkLearner() implements StageLearner {
  /**
   * Ranks spread a number's values evenly over the sines, so they help even where there is no skew.
   */
  private static final double LEAST_RANK_SHARE = 0.5;

  /** Networks that explain nothing keep their last layers with the pull of so many rows. */
  private static final double PENALTY = 1000;

  private static final double MIN_PENALTY = 1e-3;

  @Override
  public Optional<Candidate> learn(Problem problem) {

    StageInput input = problem.input();
    long seed = RandomStream.NETWORK.seed(input.source(), 0);
    return SmoothRows.of(problem, LEAST_RANK_SHARE)
        .flatMap(
            rows ->
                new NetworkSearch(rows.inputs(), rows.all(), input.targets().areClasses())
                    .run(rows.holdsOut(), seed, input.workers()))
        .map(found -> grow(found, input))
        .map(grown -> later -> grown);
  }

  private static Stage.Grown grow(NetworkSearch.Result found, StageInput input) {
    double penalty = PENALTY * found.error() + MIN_PENALTY;
    return new NetworkStage(
            found.networks(), 1, input.scale(), penalty, input.targets().meanWeight())
        .grow(input);
  }
}
