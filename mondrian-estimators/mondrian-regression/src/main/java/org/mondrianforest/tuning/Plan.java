package org.mondrianforest.tuning;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.space.BaseSpace;
import org.mondrianforest.space.ColumnRules;
import org.mondrianforest.space.Space;

/**
 * What is settled before the default estimator chooses its stages.
 *
 * @param preset what it learns
 * @param rules what is known of the inputs
 * @param baseline what is taken out of the targets
 */
public record Plan(Preset preset, ColumnRules rules, Baseline baseline) {

  /** Chooses the baseline for some rows, which may have a column of times. */
  public static Plan choose(
      Preset preset,
      ColumnRules rules,
      Optional<String> time,
      Table features,
      Targets targets,
      FitSettings settings) {
    Optional<String> trending =
        time.filter(name -> !targets.areClasses() && rules.direction(name) == 0);
    if (rules.exposure().isEmpty() && trending.isEmpty()) {
      return new Plan(preset, rules, Baseline.NONE);
    }
    List<String> names = Lists.transform(features.columns(), Column::name);
    Examples examples = new Examples(features, targets);
    Baseline baseline =
        rules
            .exposure()
            .map(
                name ->
                    Baseline.ofExposure(
                        examples.features(),
                        examples.targets().times(examples.scale()),
                        names.indexOf(name)))
            .orElse(Baseline.NONE);
    return new Plan(
        preset,
        rules,
        trending
            .map(
                name ->
                    new TrendSearch(examples, rules, names.indexOf(name), settings).addTo(baseline))
            .orElse(baseline));
  }

  /** Chooses a recipe for some rows, and grows it. Each row is also estimated by leaving it out. */
  public Ensemble fit(Table features, Targets targets, FitSettings settings) {
    Examples examples = new Examples(features, baseline.remove(features, targets));
    boolean exact =
        settings.trees().isPresent()
            || !preset.savesTrees()
            || examples.rows() <= FitSettings.QUICK_ROWS;
    StageLearner.TreeCount trees = new StageLearner.TreeCount(preset.trees(settings), exact, 0);
    ForestStage untuned = ForestStage.plain(new Space(List.of()), trees.most(), 0);
    Recipe recipe = settings.recipe(examples, List.of(untuned)).withBounds(true).with(baseline);
    Function<Workers, Ensemble> job =
        workers -> {
          BaseSpace base = BaseSpace.crossFitted(examples, rules, workers);
          StagePipeline pipeline = new StagePipeline(recipe, examples, workers);
          return new DefaultEstimator(preset, pipeline, base, trees).fit(examples);
        };
    return settings.workers().team().asJob("Training", job);
  }
}
