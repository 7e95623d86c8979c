package org.mondrianforest.recipe;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.compiled.Calibration;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.KnownLevels;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.space.TextCoordinate;
import org.mondrianforest.text.TextModel;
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
 * @param stages the estimators whose weighted sum is the answer; one is a forest of the targets, as
 *     a model of cells and a live model need one
 * @param calibration what is then done to estimates of class indicators
 * @param bounded whether answers are kept within the range of the targets
 * @param levels which rows the stages learn. Any other teaches only an offset for its new levels
 * @param baseline what is taken out of the targets. A model of rows fits its trend again to those
 */
public record Recipe(
    Schema schema,
    RandomSource source,
    boolean strict,
    EmptyCellRule emptyRule,
    double rowWeight,
    List<Stage> stages,
    Calibration calibration,
    boolean bounded,
    KnownLevels levels,
    Baseline baseline) {
  private static final int MAX_STAGES = 16;

  /** Checks that the stages fit the schema. */
  public Recipe {
    stages = ImmutableList.copyOf(stages);
    checkArgument(
        !stages.isEmpty()
            && !stages.get(0).corrects()
            && stages.stream().anyMatch(stage -> stage instanceof ForestStage && !stage.corrects()),
        "there is no forest of the targets");
    checkArgument(stages.size() <= MAX_STAGES, "there are too many stages");
    checkArgument(!schema.fields().isEmpty(), "there are no columns");
    checkArgument(Targets.isWeight(rowWeight), "the weight of a row is %s", rowWeight);
    stages.forEach(stage -> stage.checkReads(schema));
    levels.checkReads(schema);
    baseline.checkReads(schema);
  }

  /** Returns the recipe of a single forest, with no calibration. */
  public static Recipe of(Schema schema, RandomSource source, ForestStage forest) {
    return new Recipe(
        schema,
        source,
        false,
        EmptyCellRule.FOLLOW,
        1,
        List.of(forest),
        Calibration.NONE,
        false,
        KnownLevels.OPEN,
        Baseline.NONE);
  }

  /** Returns the stages that are Mondrian forests. */
  public List<ForestStage> forests() {
    return ImmutableList.copyOf(Iterables.filter(stages, ForestStage.class));
  }

  /** Returns the model of each text that a stage reads, by the place of its column. */
  public Map<Integer, TextModel> texts() {
    Map<Integer, TextModel> texts = new TreeMap<>();
    for (Stage stage : stages) {
      for (Axis axis : stage.axes()) {
        if (axis.coordinate() instanceof TextCoordinate.Score score) {
          texts.put(axis.column(), score.model());
        }
      }
    }
    return texts;
  }

  /** Returns the first forest of the targets. */
  public ForestStage firstForest() {
    return forests().stream().filter(forest -> !forest.corrects()).findFirst().orElseThrow();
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

  /** Returns the factor of each stage. */
  public double[] weights() {
    return stages.stream().mapToDouble(Stage::weight).toArray();
  }

  /**
   * Returns the model of these stages, given each as it was grown, and what their sum is multiplied
   * by and kept within.
   */
  public CompiledModel compile(
      List<CompiledStage> grown, int outputs, double scale, TargetRange range) {
    return new CompiledModel(
        schema,
        strict,
        grown,
        weights(),
        new CompiledModel.Link(outputs, calibration, scale, range),
        baseline);
  }

  /** Returns this recipe with other stages, and another calibration. */
  public Recipe with(List<? extends Stage> others, Calibration other) {
    return new Recipe(
        schema,
        source,
        strict,
        emptyRule,
        rowWeight,
        List.copyOf(others),
        other,
        bounded,
        levels,
        baseline);
  }

  /** Returns this recipe with its answers kept within the range of the targets, or not. */
  public Recipe withBounds(boolean wanted) {
    return new Recipe(
        schema,
        source,
        strict,
        emptyRule,
        rowWeight,
        stages,
        calibration,
        wanted,
        levels,
        baseline);
  }

  public Recipe with(KnownLevels known) {
    return new Recipe(
        schema,
        source,
        strict,
        emptyRule,
        rowWeight,
        stages,
        calibration,
        bounded,
        known,
        baseline);
  }

  public Recipe with(Baseline other) {
    return new Recipe(
        schema, source, strict, emptyRule, rowWeight, stages, calibration, bounded, levels, other);
  }
}
