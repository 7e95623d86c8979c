package org.mondrianforest.recipe;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Targets;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.space.Axis;
import org.mondrianforest.tree.EmptyCellRule;

/**
 * Everything that is chosen at training. For a fixed recipe, a model is a function of its multiset
 * of rows.
 *
 * @param schema the input columns
 * @param source the random numbers
 * @param strict whether inputs must lie in the unit cube, and an empty cell answers 0
 * @param rowWeight the most weight that leaving out one row removes
 * @param stages the forests whose weighted sum is the answer
 * @param calibration what is then done to estimates of class indicators
 */
public record Recipe(
    Schema schema,
    RandomSource source,
    boolean strict,
    double rowWeight,
    List<Stage> stages,
    Calibration calibration) {
  private static final int MAX_STAGES = 4;
  private static final long MAX_TREE_AXES = 200_000_000;

  /** Checks that the stages fit the schema. */
  public Recipe {
    stages = ImmutableList.copyOf(stages);
    checkArgument(!stages.isEmpty() && !stages.get(0).corrects(), "there is no first stage");
    checkArgument(
        stages.size() <= MAX_STAGES && !schema.fields().isEmpty(),
        "there are too many stages, or no columns");
    for (Stage stage : stages) {
      checkArgument(
          stage.firstTree() + (long) stage.trees() <= 2L * Stage.MAX_TREES,
          "a tree's number is too large");
      checkArgument(
          (long) stage.trees() * stage.space().axes().size() <= MAX_TREE_AXES,
          "%s trees are too many for %s axes",
          stage.trees(),
          stage.space().axes().size());
    }
    checkArgument(Targets.isWeight(rowWeight), "the weight of a row is %s", rowWeight);
    for (Stage stage : stages) {
      for (Axis axis : stage.space().axes()) {
        checkArgument(
            axis.column() >= 0
                && axis.column() < schema.fields().size()
                && axis.coordinate().reads(schema.fields().get(axis.column()).type()),
            "an axis does not fit the columns");
      }
    }
  }

  /** Returns the number of distinct trees. Stages may be prunings of the same ones. */
  public int trees() {
    return stages.stream().mapToInt(stage -> stage.firstTree() + stage.trees()).max().orElseThrow();
  }

  /** Returns the largest lifetime of any stage. */
  public double lifetime() {
    return stages.stream().mapToDouble(Stage::lifetime).max().orElseThrow();
  }

  /** Tells whether this is the debiased forest, the only one with a stage of negative weight. */
  public boolean isDebiased() {
    return stages.stream().anyMatch(stage -> stage.weight() < 0);
  }

  /** Returns what a tree answers in a cell with no rows. */
  public EmptyCellRule emptyRule() {
    return isDebiased() ? EmptyCellRule.SKIP : strict ? EmptyCellRule.ZERO : EmptyCellRule.FOLLOW;
  }

  /** Returns this recipe with another calibration. */
  public Recipe with(Calibration other) {
    return new Recipe(schema, source, strict, rowWeight, stages, other);
  }

  /** Returns this recipe with other stages. */
  public Recipe with(List<Stage> others) {
    return new Recipe(schema, source, strict, rowWeight, others, calibration);
  }
}
