package org.mondrianforest.tuning;

import java.util.List;
import java.util.Optional;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.tuning.measure.MeasureSearch;

/**
 * Learns a forest of the residuals, from the trees that the first forest has left, where that gains
 * more than chance would.
 */
record CorrectionLearner() implements StageLearner {
  private static final double MIN_STEP = 0.1;
  static final double MAX_STEP = 1.5;

  @Override
  public boolean corrects() {
    return true;
  }

  @Override
  public Optional<Candidate> learn(Problem problem) {
    Examples examples = problem.examples();
    TreeCount trees = problem.trees();
    if (trees.secondHalf() == 0) {
      return Optional.empty();
    }
    MeasureSearch.Effort measure =
        examples.rows() > FitSettings.QUICK_ROWS
            ? MeasureSearch.Effort.RESIDUALS
            : MeasureSearch.Effort.FULL;
    TunedForest tuned = ForestLearner.FULL.tune(problem, trees.used(), trees.secondHalf(), measure);
    if (tuned.step() < MIN_STEP) {
      return Optional.empty();
    }
    Stage.Grown grown = tuned.grow(new Stacker(examples, List.of()));
    int[] tuning = examples.tuning();
    Targets residuals = problem.input().targets().select(tuning);
    double step =
        step(
            Vectors.select(grown.leftOut(), residuals.outputs(), tuning),
            residuals,
            grown.stage().axes().size());
    return step < MIN_STEP
        ? Optional.empty()
        : Optional.of(later -> grown.withWeight(Math.min(step, MAX_STEP)));
  }

  /**
   * Returns the best multiple of the estimates, less the share of its gain that tuning so many axes
   * would find in noise.
   */
  private static double step(double[] estimates, Targets residuals, int axes) {
    double step = SquaredLoss.step(estimates, residuals, 0);
    Vectors.rescale(estimates, step);
    double gain =
        1
            - SquaredLoss.risk(estimates, residuals)
                / SquaredLoss.risk(new double[estimates.length], residuals);
    double byChance =
        (double) axes / (residuals.areGrouped() ? new Groups(residuals).count() : residuals.rows());
    return gain > byChance ? step * (1 - byChance / gain) : 0;
  }
}
