package org.mondrianforest.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.HeldOut;
import org.mondrianforest.dataset.TargetRange;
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
  public Ensemble run(int[] held, BiFunction<Stage, StageInput, Stage.Grown> grower) {
    for (Stage stage : rules.stages()) {
      int[] rows = isCorrected(stages.size()) ? examples.all() : held;
      Workers part = workers.part(1.0 / (rules.stages().size() - stages.size()));
      add(stage, grower.apply(stage, input(stage.corrects(), rows).on(part)), rows);
    }
    return finish(rules.calibration(), held);
  }

  /**
   * Shows each of the recipe's stages what it would be grown on. Only those that a later one
   * corrects are grown.
   */
  public void visit(BiConsumer<Stage, StageInput> visitor) {
    for (int index = 0; index < rules.stages().size(); index++) {
      Stage stage = rules.stages().get(index);
      StageInput input = input(stage.corrects(), examples.all());
      visitor.accept(stage, input);
      if (isCorrected(index)) {
        add(stage, stage.grow(input), examples.all());
      }
    }
  }

  private boolean isCorrected(int index) {
    return rules.stages().stream().skip(index + 1L).anyMatch(Stage::corrects);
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
    TargetRange range = range();
    range.clamp(estimates);
    HeldOut heldOut = new HeldOut(Arrays.stream(held).map(examples::original).toArray(), estimates);
    return new Ensemble(
        rules.with(stages, calibration), predictors, outputs, examples.scale(), range, heldOut);
  }

  /** Returns the range that the model's answers are kept within. */
  public TargetRange range() {
    return rules.bounded()
        ? TargetRange.of(examples.targets(), examples.scale())
        : TargetRange.NONE;
  }
}
