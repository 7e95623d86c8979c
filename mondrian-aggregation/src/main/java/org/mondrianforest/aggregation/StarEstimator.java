package org.mondrianforest.aggregation;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.OptionalDouble;
import org.mondrianforest.Internal;
import org.mondrianforest.compiled.Calibration;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.space.Space;
import org.mondrianforest.tuning.FitSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fits the mixture of two plain forests that {@link Star} chooses.
 *
 * @param margin ε, if it is given
 */
@Internal
public record StarEstimator(OptionalDouble margin) {
  private static final double STRICT_MARGIN = 0.05;
  private static final Logger log = LoggerFactory.getLogger(AdaptiveForest.class);

  /** The grown mixture, and why it was chosen. */
  @Internal
  public record Fit(Ensemble ensemble, Adaptation adaptation) {}

  /** Returns a margin after checking it. */
  public static double checkMargin(double value) {
    checkArgument(
        value >= 0 && value < 0.5, "the margin must be at least 0 and below 0.5, not %s", value);
    return value;
  }

  /** Chooses a recipe for some rows, and grows it. */
  public Fit fit(Table features, Targets targets, FitSettings settings) {
    if (features.rows() < 2) {
      throw features.origin().error("STAR needs at least 2 rows, to split in halves");
    }
    Space space = settings.plainSpace(features);
    Examples examples = new Examples(features, targets);
    double epsilon = margin.orElse(settings.strict() ? STRICT_MARGIN : 0);
    LifetimeValidation validation =
        settings.strict()
            ? LifetimeValidation.strict(examples, settings)
            : LifetimeValidation.practical(space, examples, settings);
    LifetimeValidation.Result result = validation.run(space, examples, epsilon, settings);
    Adaptation adaptation = result.adaptation();
    if (adaptation.validationRows() == 0) {
      String problem = "no validation row lies inside the margin of " + epsilon;
      if (!settings.strict()) {
        Message advice = Message.of("%s; choose a smaller %s", problem, Setting.MARGIN);
        throw features.origin().error(advice);
      }
      log.warn("{}, so the estimate is 0 everywhere, as in the paper", problem);
    }
    Recipe recipe = settings.recipe(examples, stages(space, validation.trees(), adaptation));
    if (!settings.strict()) {
      return new Fit(settings.grow(recipe, examples), adaptation);
    }
    // The strict mixture prunes the candidates' own trees, which hold the first half of the rows.
    // The second half made the choice, so no row is left to give an unbiased score.
    StagePipeline pipeline = new StagePipeline(recipe, examples, settings.workers());
    StageInput input = pipeline.input(examples.targets());
    List<Stage.Grown> pruned =
        recipe.forests().stream()
            .map(stage -> stage.grow(input, result.placed().prunedTo(stage.lifetime())))
            .toList();
    return new Fit(pipeline.finish(pruned, Calibration.NONE), adaptation);
  }

  private static List<ForestStage> stages(Space space, int trees, Adaptation adaptation) {
    double weight = adaptation.star().weight();
    ForestStage best = ForestStage.plain(space, trees, adaptation.bestLifetime());
    best = best.withWeight(adaptation.validationRows() == 0 ? 0 : 1 - weight);
    ForestStage partner = ForestStage.plain(space, trees, adaptation.partnerLifetime());
    return weight == 0 ? List.of(best) : List.of(best, partner.withWeight(weight));
  }
}
