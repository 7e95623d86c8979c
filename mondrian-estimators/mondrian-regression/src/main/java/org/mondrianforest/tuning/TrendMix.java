package org.mondrianforest.tuning;

import com.google.common.primitives.Doubles;
import java.util.Optional;
import org.mondrianforest.boosting.BoostedTrees;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.recipe.BoostedStage;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.PlacedRows;

/** Weighs a fitted boosted against the first forest, in the mix (1 − w)·forest + w·boosted. */
final class TrendMix {
  /** A boosted of less weight than this is not kept. */
  private static final double MIN_WEIGHT = 0.05;

  /**
   * What the weight is drawn towards where the rows cannot tell, and how far it is thought to
   * stray.
   */
  private static final double PRIOR = 0.6;

  private static final double PRIOR_SPREAD = 0.15;

  // Least squares favours the forest for two reasons, so the weight is raised. A row's estimate by
  // one booster is worse than the mean of five will be. And the forest's measure has seen the
  // targets, which matters most where the rows are few.
  private static final double LIFT = 0.3;
  private static final double FEW_ROWS = 400;

  private final Examples examples;
  private final BoostedTrees.Fitted fitted;

  TrendMix(Examples examples, BoostedTrees.Fitted fitted) {
    this.examples = examples;
    this.fitted = fitted;
  }

  /**
   * Mixes the boosted into a forest's estimates of some rows in place, and returns the forest's
   * weight.
   */
  double mix(double[] forest, int[] rows) {
    double weight = weight(forest, rows);
    Vectors.rescale(forest, 1 - weight);
    Vectors.add(boosted(rows), weight, forest);
    return 1 - weight;
  }

  private double[] boosted(int[] rows) {
    return Vectors.select(fitted.outOfFold(), examples.targets().outputs(), rows);
  }

  /** Returns the boosted's weight, given a forest's estimates of some rows. */
  private double weight(double[] forest, int[] rows) {
    Targets residuals = examples.targets().select(rows).minus(forest);
    double[] gaps = boosted(rows);
    Vectors.add(forest, -1, gaps);
    double step = SquaredLoss.step(gaps, residuals, 0);
    double error = SquaredLoss.standardErrorOfStep(gaps, residuals, step) / PRIOR_SPREAD;
    double weight = Doubles.constrainToRange(PRIOR + (step - PRIOR) / (1 + error * error), 0, 1);
    double lift = LIFT + FEW_ROWS / examples.rows();
    return weight + Math.min(1, lift) * weight * (1 - weight);
  }

  /**
   * Returns the boosted as a stage, unless it adds too little to a forest with these estimates of
   * all the rows.
   */
  Optional<BoostedStage> stage(
      double[] forest, PlacedRows placed, Preset preset, FitSettings settings) {
    int[] tuning = examples.tuning();
    double weight = weight(Vectors.select(forest, examples.targets().outputs(), tuning), tuning);
    if (weight < MIN_WEIGHT) {
      return Optional.empty();
    }
    // Cells are coarser than the forest that the weight was fitted against, and count for less.
    double withCells = 1 - (1 - weight) * (1 - weight);
    double[] share = fitted.outOfFold().clone();
    Vectors.rescale(share, withCells);
    PlacedRows residuals = placed.with(examples.targets().minus(share));
    ShrinkageSearch search =
        new ShrinkageSearch(
            residuals,
            0,
            preset.trees(settings),
            examples,
            preset.shrinkageSearch(),
            settings.workers().silent());
    BoostedStage.FixedValues fixed =
        new BoostedStage.FixedValues(
            fitted.values().rounded(), examples.scale(), withCells, search.shrinkage().shrinkage());
    return Optional.of(new BoostedStage(fitted.boosted(), weight, fixed));
  }

  /** Returns that stage as it was grown on all the rows. */
  Stage.Grown grown(BoostedStage stage) {
    return new Stage.Grown(new BoostedStage.Predictor(stage, fitted.values()), fitted.outOfFold());
  }
}
