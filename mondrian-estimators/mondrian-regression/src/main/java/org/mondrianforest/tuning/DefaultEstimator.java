package org.mondrianforest.tuning;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.space.BaseSpace;
import org.mondrianforest.space.ColumnRules;
import org.mondrianforest.tuning.StageLearner.Candidate;

/**
 * The default estimator: the stages of a preset's learners, mixed and then corrected. Every choice
 * is made on the tuning rows, while the stages hold all the rows.
 */
public record DefaultEstimator(
    Preset preset, StagePipeline pipeline, BaseSpace base, StageLearner.TreeCount trees) {
  /** Fits inputs of which nothing is known, as {@link Plan#fit} does. */
  public static Ensemble fit(Table features, Targets targets, Preset preset, FitSettings settings) {
    return new Plan(preset, ColumnRules.NONE, Baseline.NONE).fit(features, targets, settings);
  }

  Ensemble fit(Examples examples) {
    List<Candidate> candidates =
        sideBySide(preset.learners().stream().filter(learner -> !learner.corrects()).toList());
    List<Stage.Grown> grown = new ArrayList<>();
    for (Candidate candidate : Lists.reverse(candidates)) {
      grown.add(0, candidate.grow(new Stacker(examples, List.copyOf(grown))));
    }
    Map<Integer, Stage.Grown> mixed = new Stacker(examples, grown).weigh();
    List<Stage.Grown> stages = new ArrayList<>(mixed.values());
    for (StageLearner learner : Iterables.filter(preset.learners(), StageLearner::corrects)) {
      Optional<Candidate> found =
          learner.learn(
              problem(examples.targets().minus(Stage.Grown.sum(stages)), trees.after(stages)));
      found.ifPresent(correction -> stages.add(correction.grow(new Stacker(examples, List.of()))));
    }
    int index = 0;
    for (int place : mixed.keySet()) {
      stages.set(index, candidates.get(place).finish(stages.get(index), List.copyOf(stages)));
      index++;
    }
    return pipeline.finish(stages, preset.calibration().choose(examples, Stage.Grown.sum(stages)));
  }

  /** The later learners start first, since they take longest. */
  private List<Candidate> sideBySide(List<StageLearner> learners) {
    List<Supplier<Optional<Candidate>>> tasks = new ArrayList<>();
    for (StageLearner learner : learners) {
      StageLearner.Problem problem = problem(pipeline.examples().targets(), trees);
      tasks.add(0, () -> learner.learn(problem));
    }
    return Lists.reverse(pipeline.workers().sideBySide(tasks)).stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private StageLearner.Problem problem(Targets targets, StageLearner.TreeCount count) {
    Examples examples = pipeline.examples();
    StageInput input = pipeline.input(targets, examples.all()).on(pipeline.workers().part(0.5));
    return new StageLearner.Problem(examples, input, base, count);
  }
}
