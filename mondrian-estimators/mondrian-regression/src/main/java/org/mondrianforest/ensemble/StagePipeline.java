package org.mondrianforest.ensemble;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.HeldOut;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.leaveoneout.LeaveOneOut;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Calibration;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.recipe.StagePredictor;

/**
 * Grows stages one after another, and keeps the weighted sum of their leave-one-out estimates. A
 * correction is grown on the residuals of that sum. For one thread.
 */
public final class StagePipeline {
  private final Examples examples;
  private final Recipe rules;
  private final Workers workers;
  private final List<Stage> stages = new ArrayList<>();
  private final List<StagePredictor> predictors = new ArrayList<>();
  private double[] leftOut = {};

  /** Starts with no stage. Of the recipe it takes all but the stages and the calibration. */
  public StagePipeline(Recipe rules, Examples examples, Workers workers) {
    this.examples = examples;
    this.rules = rules;
    this.workers = workers;
  }

  /** Grows a whole recipe, and predicts the {@code held} rows by leaving each out. */
  public static Ensemble grow(Recipe recipe, Examples examples, int[] held, Workers workers) {
    return new StagePipeline(recipe, examples, workers).run(held, Stage::grow);
  }

  /** Grows the recipe's own stages, each by a function that stands for {@link Stage#grow}. */
  @CanIgnoreReturnValue
  public Ensemble run(int[] held, BiFunction<Stage, StageInput, Stage.Grown> grower) {
    for (Stage stage : rules.stages()) {
      boolean corrected =
          rules.stages().stream().skip(stages.size() + 1L).anyMatch(Stage::corrects);
      int[] rows = corrected ? examples.all() : held;
      add(stage, grower.apply(stage, input(stage.corrects(), rows)), rows);
    }
    return finish(rules.calibration(), held);
  }

  /** Returns what the next stage is to be grown on, with the rows that it must leave out. */
  public StageInput input(boolean corrects, int[] rows) {
    Targets targets = corrects ? examples.targets().minus(leftOut) : examples.targets();
    LeaveOneOut chosen = new LeaveOneOut(examples, rows, rules.rowWeight());
    return new StageInput(
        examples.features(), targets, chosen, rules.source(), rules.emptyRule(), workers);
  }

  /** Adds a stage that was grown on an {@link #input} with these rows. */
  public void add(Stage stage, Stage.Grown grown, int[] rows) {
    stages.add(stage);
    predictors.add(grown.predictor());
    int outputs = examples.targets().outputs();
    if (rows.length > 0 && leftOut.length == 0) {
      leftOut = new double[examples.rows() * outputs];
    }
    for (int i = 0; i < rows.length; i++) {
      for (int output = 0; output < outputs; output++) {
        leftOut[rows[i] * outputs + output] +=
            stage.weight() * grown.leftOut()[i * outputs + output];
      }
    }
  }

  /** Returns the estimates so far of some rows that every stage has left out. */
  public double[] leftOut(int[] rows) {
    return Vectors.select(leftOut, examples.targets().outputs(), rows);
  }

  /** Returns the model of the stages that were added, with its estimates of the held-out rows. */
  public Ensemble finish(Calibration calibration, int[] held) {
    int outputs = examples.targets().outputs();
    double[] estimates = calibration.apply(leftOut(held), outputs);
    Vectors.rescale(estimates, examples.scale());
    HeldOut heldOut = new HeldOut(Arrays.stream(held).map(examples::original).toArray(), estimates);
    return new Ensemble(
        rules.with(stages, calibration), predictors, outputs, examples.scale(), heldOut);
  }
}
