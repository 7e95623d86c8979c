package org.mondrianforest.tuning;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mondrianforest.compiled.Calibration;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.BaseSpace;
import org.mondrianforest.space.Space;

/**
 * The default estimator: the stages of a preset's learners, mixed and then corrected. Every choice
 * is made on the tuning rows, while the stages hold all the rows.
 */
public final class DefaultEstimator {
  private final Examples examples;
  private final Preset preset;
  private final Workers workers;
  private final BaseSpace base;
  private final int trees;
  private final StagePipeline pipeline;

  private DefaultEstimator(Examples examples, Preset preset, FitSettings settings) {
    this.examples = examples;
    this.preset = preset;
    workers = settings.workers();
    base = BaseSpace.crossFitted(examples, workers);
    trees = preset.trees(settings);
    ForestStage untuned = ForestStage.plain(new Space(List.of()), trees, 0);
    pipeline =
        new StagePipeline(
            settings.recipe(examples, List.of(untuned)).withBounds(true), examples, workers);
  }

  /** Chooses a recipe for some rows, and grows it. Each row is also estimated by leaving it out. */
  public static Ensemble fit(Table features, Targets targets, Preset preset, FitSettings settings) {
    Examples examples = new Examples(features, targets);
    return settings
        .workers()
        .team()
        .asJob(
            "Training",
            workers ->
                new DefaultEstimator(examples, preset, settings.with(settings.scored(), workers))
                    .fit());
  }

  private Ensemble fit() {
    List<StageLearner.Candidate> candidates =
        sideBySide(preset.learners().stream().filter(learner -> !learner.corrects()).toList());
    List<Stage.Grown> grown = new ArrayList<>();
    for (StageLearner.Candidate candidate : Lists.reverse(candidates)) {
      grown.add(0, candidate.grow(new Stacker(examples, List.copyOf(grown))));
    }
    Map<Integer, Stage.Grown> mixed = new Stacker(examples, grown).weigh();
    List<Stage.Grown> stages = new ArrayList<>(mixed.values());
    for (StageLearner learner : Iterables.filter(preset.learners(), StageLearner::corrects)) {
      learner
          .learn(problem(pipeline.residuals(stages)))
          .ifPresent(found -> stages.add(found.grow(new Stacker(examples, List.of()))));
    }
    int index = 0;
    for (int place : mixed.keySet()) {
      stages.set(index, candidates.get(place).finish(stages.get(index), List.copyOf(stages)));
      index++;
    }
    return pipeline.finish(
        stages,
        examples.targets().areClasses()
            ? preset.calibration().choose(examples, pipeline.leftOut(stages))
            : Calibration.NONE);
  }

  private List<StageLearner.Candidate> sideBySide(List<StageLearner> learners) {

    StageLearner.Problem problem = problem(examples.targets());
    if (learners.size() == 1) {
      return learners.get(0).learn(problem).stream().toList();
    }
    Workers.Both<List<StageLearner.Candidate>, Optional<StageLearner.Candidate>> both =
        workers.both(
            () -> sideBySide(learners.subList(1, learners.size())),
            () -> learners.get(0).learn(problem));
    return Stream.concat(both.second().stream(), both.first().stream()).toList();
  }

  private StageLearner.Problem problem(Targets targets) {
    return new StageLearner.Problem(
        examples, pipeline.input(targets, examples.all()).on(workers.part(0.5)), base, trees);
  }
}
