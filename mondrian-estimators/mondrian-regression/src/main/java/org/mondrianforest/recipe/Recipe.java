package org.mondrianforest.recipe;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.tree.EmptyCellRule;

/**
 * Everything that is chosen at training. For a fixed recipe, a model is a function of its multiset
 * of rows.
 *
 * @param schema the input columns
 * @param source the random numbers
 * @param strict whether inputs must lie in the unit cube
 * @param emptyRule what a tree answers in a cell with no rows
 * @param rowWeight the most weight that leaving out one row removes
 * @param stages the estimators whose weighted sum is the answer; the first is a forest
 * @param calibration what is then done to estimates of class indicators
 * @param bounded whether answers are kept within the range of the targets
 */
public record Recipe(
    Schema schema,
    RandomSource source,
    boolean strict,
    EmptyCellRule emptyRule,
    double rowWeight,
    List<Stage> stages,
    Calibration calibration,
    boolean bounded) {
  private static final int MAX_STAGES = 4;

  /** Checks that the stages fit the schema. */
  public Recipe {
    stages = ImmutableList.copyOf(stages);
    checkArgument(
        !stages.isEmpty() && stages.get(0) instanceof ForestStage first && !first.corrects(),
        "there is no first stage");
    checkArgument(stages.size() <= MAX_STAGES, "there are too many stages");
    checkArgument(!schema.fields().isEmpty(), "there are no columns");
    checkArgument(Targets.isWeight(rowWeight), "the weight of a row is %s", rowWeight);
    stages.forEach(stage -> stage.checkReads(schema));
  }

  /** Returns the recipe of a single forest, with no calibration. */
  public static Recipe of(Schema schema, RandomSource source, ForestStage forest) {
    return new Recipe(
        schema, source, false, EmptyCellRule.FOLLOW, 1, List.of(forest), Calibration.NONE, false);
  }

  /** Returns the stages that are Mondrian forests. */
  public List<ForestStage> forests() {
    return ImmutableList.copyOf(Iterables.filter(stages, ForestStage.class));
  }

  /** Returns the stage of boosted trees, if there is one. */
  public Optional<BoostedStage> boosted() {
    return FluentIterable.from(stages).filter(BoostedStage.class).stream().findFirst();
  }

  /** Returns the first stage. */
  public ForestStage firstForest() {
    return (ForestStage) stages.get(0);
  }

  /** Returns the number of distinct Mondrian trees. Stages may be prunings of the same ones. */
  public int trees() {
    return forests().stream().mapToInt(each -> each.firstTree() + each.trees()).max().orElse(0);
  }

  /** Returns the largest lifetime of any forest. */
  public double lifetime() {
    return forests().stream().mapToDouble(ForestStage::lifetime).max().orElseThrow();
  }

  /** Returns the bytes that one distinct row is reckoned to take. */
  public long bytesPerRow(int outputs) {
    return MemoryCosts.ofRow(schema.fields().size(), 0, 0, outputs)
        + stages.stream().mapToLong(stage -> stage.bytesPerRow(outputs)).sum();
  }

  /** Refuses, if the recipe is strict, rows that are outside the unit cube. */
  public void checkRange(Table features) {
    if (strict) {
      PlainSpace.requireUnitCube(features);
    }
  }

  /** Returns the calibrated, weighted sum of some rows' estimates, given by stage. */
  public double[] combine(IntFunction<double[]> byStage, int rows, int outputs) {
    double[] sums = new double[rows * outputs];
    for (int i = 0; i < stages.size(); i++) {
      Vectors.add(byStage.apply(i), stages.get(i).weight(), sums);
    }
    return calibration.apply(sums, outputs);
  }

  /** Returns this recipe with other stages, and another calibration. */
  public Recipe with(List<? extends Stage> others, Calibration other) {
    return new Recipe(
        schema, source, strict, emptyRule, rowWeight, List.copyOf(others), other, bounded);
  }

  /** Returns this recipe with its answers kept within the range of the targets, or not. */
  public Recipe withBounds(boolean wanted) {
    return new Recipe(schema, source, strict, emptyRule, rowWeight, stages, calibration, wanted);
  }
}
