package org.mondrianforest.regression;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mondrianforest.Internal;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.EmptyCellRule;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.tuning.LifetimeSearch;

/**
 * Fits the paper's forest. Without a lifetime or a schedule, leave-one-out chooses λ.
 *
 * @param lifetime λ, if it is given
 * @param schedule the schedule that gives λ, if there is one
 * @param debiased whether to combine two lifetimes so that the leading term of the bias cancels
 */
@Internal
public record PlainEstimator(
    OptionalDouble lifetime, Optional<Schedule> schedule, boolean debiased) {
  /** Chooses a recipe for some rows, and grows it. */
  public Ensemble fit(Table features, Targets targets, FitSettings settings) {
    Space space = settings.plainSpace(features);
    Examples examples = new Examples(features, targets);
    ForestStage stage =
        schedule.isPresent()
            ? scheduled(schedule.get(), space, features, settings)
            : ForestStage.plain(
                space,
                settings.treesOrDefault(),
                lifetime.orElseGet(() -> search(space, examples, settings)));
    Recipe recipe =
        debiased
            ? settings.recipe(examples, halves(stage), EmptyCellRule.SKIP)
            : settings.recipe(examples, List.of(stage));
    return settings.grow(recipe, examples);
  }

  /** A confidence interval needs several rows in a cell, so it may need a smaller lifetime. */
  private double search(Space space, Examples examples, FitSettings settings) {
    double best = LifetimeSearch.choose(space, examples, debiased || settings.strict(), settings);
    return debiased
        ? Math.min(best, LifetimeSearch.ofCrowdedCells(space, examples, settings) / 1.5)
        : best;
  }

  private static List<ForestStage> halves(ForestStage whole) {
    checkArgument(
        whole.trees() >= 4 && Double.isFinite(whole.lifetime()),
        "a debiased forest needs a finite lifetime, and at least 4 trees");
    int half = whole.trees() / 2;
    ForestStage finer = ForestStage.plain(whole.space(), half, 1.5 * whole.lifetime());
    return List.of(
        whole.withTrees(0, half).withWeight(-0.8),
        finer.withTrees(half, whole.trees() - half).withWeight(1.8));
  }

  private static ForestStage scheduled(
      Schedule schedule, Space space, Table features, FitSettings settings) {
    int dimensions = features.columns().size();
    long wanted = Math.max(settings.treesOrDefault(), schedule.trees(features.rows(), dimensions));
    int trees = settings.treesOr(wanted, ForestStage.MAX_TREES, "the schedule");
    return ForestStage.plain(space, trees, schedule.lifetime(features.rows(), dimensions));
  }
}
