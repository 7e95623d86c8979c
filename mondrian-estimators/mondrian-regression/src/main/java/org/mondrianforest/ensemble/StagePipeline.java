package org.mondrianforest.ensemble;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.compiled.Calibration;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.leaveoneout.LeaveOneOut;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;

/**
 * Grows stages on some rows. A correction is grown on the residuals that the weighted sum of the
 * earlier stages' leave-one-out estimates leaves.
 *
 * @param rules all but its stages and its calibration apply to whatever is grown
 * @param examples the rows
 * @param workers the threads
 */
public record StagePipeline(Recipe rules, Examples examples, Workers workers) {
  /** Grows the recipe. */
  public Ensemble grow() {
    return grow(Stage::grow);
  }

  /** Grows the recipe, each stage by a function that stands for {@link Stage#grow}. */
  public Ensemble grow(BiFunction<Stage, StageInput, Stage.Grown> grower) {
    return grow(lastCorrection(), grower);
  }

  private Ensemble grow(int leavingOut, BiFunction<Stage, StageInput, Stage.Grown> grower) {
    NewLevelRows split = new NewLevelRows(rules, examples, workers);
    StagePipeline known = split.known(workers);
    return split.addedTo(
        known.finish(known.run(rules.stages().size(), leavingOut, grower), rules.calibration()));
  }

  /** Grows the recipe, and also estimates each row by leaving it out. */
  public Ensemble growLeavingOut() {
    return grow(rules.stages().size(), Stage::grow);
  }

  /**
   * Returns what each of the recipe's stages would be grown on. Only those that a later one
   * corrects are grown.
   */
  public List<StageInput> inputs() {
    return new NewLevelRows(rules, examples, workers).known(workers).inputsOfAllRows();
  }

  private List<StageInput> inputsOfAllRows() {
    List<Stage.Grown> grown = run(lastCorrection(), lastCorrection(), Stage::grow);
    IntFunction<Targets> targets =
        i -> targetsOf(rules.stages().get(i), grown.subList(0, Math.min(i, grown.size())));
    return IntStream.range(0, rules.stages().size()).mapToObj(targets).map(this::input).toList();
  }

  private Targets targetsOf(Stage stage, List<Stage.Grown> before) {
    return stage.corrects()
        ? examples.targets().minus(Stage.Grown.sum(before))
        : examples.targets();
  }

  /** Returns the place of the last stage that corrects, or 0. */
  private int lastCorrection() {
    return Math.max(0, Lists.transform(rules.stages(), Stage::corrects).lastIndexOf(true));
  }

  /** Grows so many of the first stages, of which so many leave out every row. */
  private List<Stage.Grown> run(
      int count, int leavingOut, BiFunction<Stage, StageInput, Stage.Grown> grower) {
    List<Stage.Grown> grown = new ArrayList<>();
    for (Stage stage : rules.stages().subList(0, count)) {
      int[] rows = grown.size() < leavingOut ? examples.all() : new int[0];
      Workers part = workers.part(1.0 / (count - grown.size()));
      grown.add(grower.apply(stage, input(targetsOf(stage, grown), rows).on(part)).with(stage));
    }
    return grown;
  }

  /**
   * Grows the recipe's forests again, side by side, and takes all else from what was stored for
   * these rows.
   */
  public CompiledModel restore(StoredValues stored) {
    NewLevelRows split = new NewLevelRows(rules, examples, workers);
    return split.addedTo(split.known(workers).restoreOnAllRows(stored));
  }

  private CompiledModel restoreOnAllRows(StoredValues stored) {
    Workers team = workers.silent().team();
    List<Supplier<CompiledStage>> stages = new ArrayList<>();
    for (Stage stage : rules.stages()) {
      CompiledStage known = stored.stages().get(stages.size());
      double[] corrected = stored.corrected().get(stages.size());
      stages.add(
          () -> known != null ? known : stage.grow(input(less(corrected)).on(team)).compiled());
    }
    return compile(rules, team.sideBySide(stages));
  }

  private Targets less(double @Nullable [] corrected) {
    Targets targets = examples.targets();
    return corrected == null ? targets : targets.minus(examples.ofEachRow(corrected));
  }

  /** Returns what a stage of these targets is grown on, with the rows that it must leave out. */
  public StageInput input(Targets targets, int... rows) {
    LeaveOneOut chosen = new LeaveOneOut(examples, rows, rules.rowWeight());
    return new StageInput(
        examples.features(),
        targets,
        examples.scale(),
        chosen,
        rules.source(),
        rules.emptyRule(),
        workers);
  }

  /** Returns the model of some stages that were grown on these rows. */
  public Ensemble finish(List<Stage.Grown> stages, Calibration calibration) {
    Recipe recipe = rules.with(Lists.transform(stages, Stage.Grown::stage), calibration);
    CompiledModel compiled = compile(recipe, Lists.transform(stages, Stage.Grown::compiled));
    StoredValues stored = new StoredValues(new TreeMap<>(), new TreeMap<>());
    for (int i = 0; i < stages.size(); i++) {
      if (!stages.get(i).isForest()) {
        stored.stages().put(i, stages.get(i).compiled());
      } else if (recipe.stages().get(i).corrects()) {
        stored.corrected().put(i, examples.ofDistinctRows(Stage.Grown.sum(stages.subList(0, i))));
      }
    }
    Optional<double[]> leftOut =
        stages.stream().allMatch(grown -> grown.leftOut().length > 0)
            ? Optional.of(compiled.link().apply(Stage.Grown.sum(stages)))
            : Optional.empty();
    return new Ensemble(recipe, compiled, examples, leftOut, stored);
  }

  private CompiledModel compile(Recipe recipe, List<CompiledStage> stages) {
    Targets targets = examples.targets();
    TargetRange range =
        rules.bounded() ? TargetRange.of(targets, examples.scale()) : TargetRange.NONE;
    return recipe.compile(stages, targets.outputs(), examples.scale(), range);
  }
}
