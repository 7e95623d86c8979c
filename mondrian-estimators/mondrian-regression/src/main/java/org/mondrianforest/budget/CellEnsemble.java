package org.mondrianforest.budget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.boosting.BoostedRows;
import org.mondrianforest.boosting.Loss;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.HeldOut;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.BoostedStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StagePredictor;

/**
 * A model that keeps no rows, and can still take more: a {@link CellForest}, and the recipe's
 * boosted as it was at training. Where there is a boosted, the cells hold its residuals. Classes
 * have one output each here, even two. For one thread.
 */
public final class CellEnsemble {
  private static final double MAX_PRODUCT = 1e290;

  private final Recipe recipe;
  private final @Nullable BoostedStage boosted;
  private final CellForest forest;

  /** Where each of the classes at training is among the outputs; or 0, for a number. */
  private int[] recipeColumns;

  private int outputs;
  private TargetRange range = TargetRange.NONE;

  /** Creates an empty model. Class j at training is its output {@code recipeColumns[j]}. */
  public CellEnsemble(Recipe recipe, long budget, int[] recipeColumns, int outputs, int gridIndex) {
    this.recipe = recipe;
    this.recipeColumns = recipeColumns;
    this.outputs = outputs;
    boosted = recipe.boosted().orElse(null);
    forest = new CellForest(recipe, budget, outputs, gridIndex);
  }

  /** Returns the cells. */
  public CellForest forest() {
    return forest;
  }

  /** Returns the range that answers are kept within. Only numbers have one. */
  public TargetRange range() {
    return range;
  }

  /** Widens that range. */
  public void include(TargetRange more) {
    range = range.union(more);
  }

  /** Adds rows in place. Class indicators must be of this model's classes. */
  public void add(Table features, Targets targets, Workers workers) {
    recipe.checkRange(features);
    double[] vectors = new double[targets.rows() * outputs];
    if (boosted != null) {
      BoostedStage.FixedValues fixed = boosted.fixed();
      double[] estimates =
          inColumns(
              fixed,
              boosted
                  .boosted()
                  .outOfFold(fixed.values(), features, Folds.of(features, targets), workers),
              recipeColumns,
              outputs);
      Vectors.add(estimates, -fixed.weight(), vectors);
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
    forest.add(
        features,
        Targets.ofVectors(outputs, vectors).weighted(weights).groupedAs(targets),
        workers);
    if (recipe.bounded() && !targets.areClasses()) {
      include(TargetRange.of(targets, 1));
    }
  }

  /**
   * Returns the boosted's estimates in the user's units. That of class j goes to {@code
   * columns[j]}, unless that is -1.
   */
  private static double[] inColumns(
      BoostedStage.FixedValues fixed, double[] estimates, int[] columns, int width) {
    int given = fixed.values().outputs();
    Vectors.rescale(estimates, fixed.scale());
    double[] placed = new double[estimates.length / given * width];
    for (int row = 0; row < estimates.length / given; row++) {
      for (int j = 0; j < columns.length; j++) {
        // Of two classes only the second has an estimate, and a lone class is a first one.
        double estimate = estimates[row * given + Math.min(j, given - 1)];
        boolean first = fixed.values().loss() == Loss.LOG && given == 1 && j == 0;
        if (columns[j] >= 0) {
          placed[row * width + columns[j]] = first ? 1 - estimate : estimate;
        }
      }
    }
    return placed;
  }

  /** Adds another model of the same recipe, whose output j goes to {@code columns[j]}. */
  public void absorb(CellEnsemble other, int[] columns, Workers workers) {
    forest.absorb(other.forest, columns, workers);
    include(other.range);
  }

  /** Makes room for more classes; output j goes to {@code columns[j]}. */
  public void widen(int count, int[] columns, Workers workers) {
    forest.widen(count, columns, workers);
    recipeColumns = Arrays.stream(recipeColumns).map(column -> columns[column]).toArray();
    outputs = count;
  }

  /** Returns the forest and any boosted, with the weights that they have here. */
  public List<Stage> stages() {
    return boosted == null
        ? List.of(forest.stage())
        : List.of(
            forest.stage(),
            new BoostedStage(boosted.boosted(), boosted.fixed().weight(), boosted.fixed()));
  }

  /** Returns the model as it stands, ready to predict. There must be a row. */
  public Ensemble toEnsemble(boolean classes, Workers workers) {
    boolean pair = classes && outputs <= 2;
    int[] columns =
        pair ? Arrays.copyOf(new int[] {-1, 0}, outputs) : IntStream.range(0, outputs).toArray();
    int kept = pair ? 1 : outputs;

    List<StagePredictor> predictors =
        new ArrayList<>(List.of(forest.freeze(columns, kept, workers)));
    if (boosted != null) {

      int[] places = Arrays.stream(recipeColumns).map(column -> columns[column]).toArray();
      predictors.add(new FixedTrend(boosted, places, kept));
    }
    return new Ensemble(
        recipe.with(stages(), recipe.calibration()), predictors, kept, 1, range, HeldOut.NONE);
  }

  /** The boosted with its leaf values at training, answering in a model's present classes. */
  private record FixedTrend(BoostedStage stage, int[] columns, int outputs)
      implements StagePredictor {
    @Override
    public double[] predict(Table features, int from, int to) {
      BoostedStage.FixedValues fixed = stage.fixed();
      return inColumns(
          fixed, stage.boosted().predict(fixed.values(), features, from, to), columns, outputs);
    }

    @Override
    public RowPredictor forRows() {
      RowPredictor rows = new BoostedRows(stage.boosted(), stage.fixed().values());
      return row -> inColumns(stage.fixed(), rows.predict(row), columns, outputs);
    }

    @Override
    public long leafCount() {
      return 0;
    }
  }
}
