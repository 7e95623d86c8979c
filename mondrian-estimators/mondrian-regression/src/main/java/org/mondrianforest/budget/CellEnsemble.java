package org.mondrianforest.budget;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.compiled.FixedStage;
import org.mondrianforest.compiled.LevelOffsets;
import org.mondrianforest.compiled.LevelTotals;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.KnownLevels;

/**
 * A model that keeps no rows, and can still take more: a {@link CellForest}, and the recipe's other
 * kinds of stage as they were at training. The cells hold their residuals. Classes have one output
 * each here, even two. For one thread.
 */
public final class CellEnsemble {
  private static final double MAX_PRODUCT = 1e290;

  /** Only so many combinations of new levels are learned, the first in order. */
  private static final int MAX_COMBINATIONS = 10_000;

  private final Recipe recipe;
  private final List<Stage> fixed;
  private final CellForest forest;

  /** Where each of the classes at training is among the outputs; or 0, for a number. */
  private int[] recipeColumns;

  private int outputs;
  private TargetRange range = TargetRange.NONE;

  /** The rows with new levels, which are not in the cells, and the range of their targets. */
  private LevelTotals newLevels;

  private TargetRange newRange = TargetRange.NONE;

  /** Creates an empty model. Class j at training is its output {@code recipeColumns[j]}. */
  public CellEnsemble(Recipe recipe, long budget, int[] recipeColumns, int outputs, int gridIndex) {
    this.recipe = recipe;
    this.recipeColumns = recipeColumns;
    this.outputs = outputs;
    fixed = fixedStages(recipe.stages());
    newLevels = new LevelTotals(outputs);
    forest = new CellForest(recipe, budget, outputs, gridIndex);
  }

  /**
   * Returns the stages that keep their values from training, with their weights beside cells. Any
   * other that is not a forest needs its rows, and its weight goes to the rest. Cells are coarser
   * than the forest that the weights were fitted against, so a share of f for the forests becomes
   * f².
   */
  // Frozen: saved models depend on these results.
  public static List<Stage> fixedStages(List<Stage> stages) {
    List<Stage> others = stages.stream().filter(stage -> stage.fixed().isPresent()).toList();
    double total = others.stream().mapToDouble(Stage::weight).sum();
    double lost = needingRows(stages).stream().mapToDouble(Stage::weight).sum();
    double share = lost > 0 && total > 0 ? total / Math.max(total, 1 - lost) : total;
    double beside = 1 - (1 - share) * (1 - share);
    return others.stream()
        .map(stage -> stage.withWeight(total > 0 ? stage.weight() / total * beside : 0))
        .toList();
  }

  /** Returns the stages that do not answer beside cells. */
  public static List<Stage> needingRows(List<Stage> stages) {
    return stages.stream()
        .filter(stage -> !(stage instanceof ForestStage) && stage.fixed().isEmpty())
        .toList();
  }

  private static FixedStage fixed(Stage stage) {
    return stage.fixed().orElseThrow();
  }

  /** Returns the cells. */
  public CellForest forest() {
    return forest;
  }

  /** Returns the range that answers are kept within. Only numbers have one. */
  public TargetRange range() {
    return range;
  }

  /** Returns the range of the targets of the rows with new levels. */
  public TargetRange newRange() {
    return newRange;
  }

  /** Widens those two ranges. */
  public void include(TargetRange ofKnown, TargetRange ofNew) {
    range = range.union(ofKnown);
    newRange = newRange.union(ofNew);
  }

  /**
   * Returns the residuals of all the rows by their new levels, unless the recipe takes none as new.
   */
  public LevelTotals newLevels() {
    return newLevels;
  }

  /** Adds rows in place. Class indicators must be of this model's classes. */
  public void add(Table features, Targets targets, Workers workers) {
    recipe.checkRange(features);
    double[] vectors = new double[targets.rows() * outputs];
    for (Stage stage : fixed) {
      Vectors.add(
          fixed(stage)
              .in(recipeColumns, outputs)
              .ofTrainingRows(features, Folds.of(features, targets), workers),
          -stage.weight(),
          vectors);
    }
    double[] weights = new double[targets.rows()];
    for (int row = 0; row < weights.length; row++) {
      weights[row] = targets.weight(row);
      if (targets.areClasses()) {
        vectors[row * outputs + targets.label(row)] += 1;
      } else {
        vectors[row] += targets.get(row, 0);
        if (Math.abs(vectors[row]) * weights[row] > MAX_PRODUCT) {
          throw DataException.of(
              "a target of %s is too large for a model that has outgrown its memory",
              targets.get(row, 0));
        }
      }
    }
    Targets residuals = Targets.ofVectors(outputs, vectors).weighted(weights).groupedAs(targets);
    BitSet isNew = recipe.levels().newRows(features);
    int[] known = IntStream.range(0, weights.length).filter(row -> !isNew.get(row)).toArray();
    if (isNew.isEmpty()) {
      forest.add(features, residuals, workers);
    } else if (known.length > 0) {
      forest.add(features.select(known), residuals.select(known), workers);
    }
    if (!recipe.levels().equals(KnownLevels.OPEN)) {
      newLevels.add(recipe.levels(), features, residuals);
      dropLastCombinations();
    }
    include(rangeOf(targets, known), rangeOf(targets, isNew.stream().toArray()));
  }

  private TargetRange rangeOf(Targets targets, int[] rows) {
    return recipe.bounded() && !targets.areClasses() && rows.length > 0
        ? TargetRange.of(targets.select(rows), 1)
        : TargetRange.NONE;
  }

  private void dropLastCombinations() {
    while (newLevels.totals().size() > MAX_COMBINATIONS) {
      newLevels.totals().pollLastEntry();
    }
  }

  /** Adds another model of the same recipe, whose output j goes to {@code columns[j]}. */
  public void absorb(CellEnsemble other, int[] columns, Workers workers) {
    forest.absorb(other.forest, columns, workers);
    newLevels.absorb(other.newLevels, columns);
    dropLastCombinations();
    include(other.range, other.newRange);
  }

  /** Makes room for more classes; output j goes to {@code columns[j]}. */
  public void widen(int count, int[] columns, Workers workers) {
    forest.widen(count, columns, workers);
    recipeColumns = Arrays.stream(recipeColumns).map(column -> columns[column]).toArray();
    newLevels = newLevelsIn(count, columns);
    outputs = count;
  }

  private LevelTotals newLevelsIn(int count, int[] columns) {
    LevelTotals moved = new LevelTotals(count);
    moved.absorb(newLevels, columns);
    return moved;
  }

  /**
   * Returns the recipe with the stages that answer here: one forest, and then those that are fixed.
   */
  public Recipe recipe() {
    return recipe.with(
        ImmutableList.<Stage>builder().add(forest.prunedStage()).addAll(fixed).build(),
        recipe.calibration());
  }

  /** Returns the model as it stands, ready to predict. There must be a row. */
  public CompiledModel compile(boolean classes, Workers workers) {
    boolean pair = classes && outputs <= 2;
    int[] columns =
        pair ? Arrays.copyOf(new int[] {-1, 0}, outputs) : IntStream.range(0, outputs).toArray();
    int kept = pair ? 1 : outputs;

    List<CompiledStage> stages =
        new ArrayList<>(List.of(forestWithARow(workers).freeze(columns, kept, workers)));
    int[] places = Arrays.stream(recipeColumns).map(column -> columns[column]).toArray();
    fixed.forEach(stage -> stages.add(fixed(stage).in(places, kept)));
    CompiledModel model = recipe().compile(stages, kept, 1, range);
    if (newLevels.totals().isEmpty()) {
      return model;
    }
    // The forest's answers for these rows are not known, so its mean residual stands for them.
    LevelTotals totals = newLevelsIn(kept, columns);
    return model.with(
        new LevelOffsets(
            totals.fit(totals.baseline(), recipe.rowWeight(), classes, 1), range.union(newRange)));
  }

  /** Where every row has a new level, a forest of one cell answers with their mean residual. */
  private CellForest forestWithARow(Workers workers) {
    if (forest.leafCount() > 0) {
      return forest;
    }
    CellForest single = new CellForest(recipe, Long.MAX_VALUE, outputs, forest.gridIndex());
    Schema schema = recipe.schema();
    single.add(
        schema.conform(schema.tableOf(new double[schema.fields().size()])),
        Targets.ofVectors(outputs, newLevels.baseline()),
        workers);
    return single;
  }
}
