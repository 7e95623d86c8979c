package org.mondrianforest.budget;

import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.HeldOut;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StagePredictor;

/**
 * A grown recipe without its rows, as plain values. It can predict and nothing else.
 *
 * @param stages what each stage exported
 * @param outputs the length of each estimate
 * @param scale what estimates are multiplied by
 * @param range what they are then kept within
 */
public record ExportedEnsemble(
    List<Stage.Exported> stages, int outputs, double scale, TargetRange range) {
  /** Grows a recipe, and exports each stage. */
  public static ExportedEnsemble of(Recipe recipe, Examples examples, Workers workers) {
    List<Stage.Exported> stages = new ArrayList<>();
    StagePipeline pipeline = new StagePipeline(recipe, examples, workers);
    pipeline.visit((stage, input) -> stages.add(stage.export(input)));
    return new ExportedEnsemble(
        stages, examples.targets().outputs(), examples.scale(), pipeline.range());
  }

  /** Returns the bytes that the ensemble is reckoned to take. */
  public long bytes() {
    return stages.stream().mapToLong(Stage.Exported::bytes).sum();
  }

  /** Lays it out for prediction, given the recipe that it came from. */
  public Ensemble toEnsemble(Recipe recipe, Workers workers) {
    List<StagePredictor> predictors = stages.stream().map(each -> each.predictor(workers)).toList();
    return new Ensemble(recipe, predictors, outputs, scale, range, HeldOut.NONE);
  }
}
