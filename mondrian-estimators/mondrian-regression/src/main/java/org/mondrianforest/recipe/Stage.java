package org.mondrianforest.recipe;

import java.util.List;
import java.util.Optional;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.compiled.FixedStage;
import org.mondrianforest.data.Schema;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.space.Axis;

/**
 * One estimator within a model, which answers with the weighted sum of its stages. A stage holds
 * only what training chose, so that it can be grown on any rows. What it grows must be a function
 * of itself and of the multiset of those rows, and two stages that were chosen alike must be equal.
 */
public interface Stage {
  /** Returns the name of its kind, in model files and in JSON. */
  String kind();

  /** Returns its factor in the model's answer. */
  double weight();

  /** Returns this stage with another factor. */
  Stage withWeight(double factor);

  /** Grows it on some rows, and estimates those that are to be left out. */
  Grown grow(StageInput input);

  /** Returns the variance of some rows' targets that each column explains in this stage. */
  double[] importance(StageInput input);

  /** Checks that it can read a table of this schema. */
  default void checkReads(Schema schema) {
    axes().forEach(axis -> axis.checkReads(schema));
  }

  /** Returns the coordinates that it reads off the columns, if it has any. */
  default List<Axis> axes() {
    return List.of();
  }

  /** Returns the columns that those are read off. */
  default int[] columns() {
    return axes().stream().mapToInt(Axis::column).distinct().toArray();
  }

  /** Tells whether a new row gets the mean of five folds' models, and a left-out row only one's. */
  default boolean averagesFolds() {
    return false;
  }

  /** Returns how many trees it has. */
  default int trees() {
    return 0;
  }

  /**
   * Tells whether it learns the leave-one-out residuals of the stages before it, or the targets.
   */
  default boolean corrects() {
    return false;
  }

  /** Returns the bytes that it is reckoned to take for each distinct row. */
  default long bytesPerRow(int outputs) {
    return 0;
  }

  /** Returns the bytes that it takes whatever the rows. */
  default long bytes(int outputs) {
    return 0;
  }

  /**
   * Returns its values at training, if it keeps them. A stage other than a forest is left out past
   * the memory budget, unless it does.
   */
  default Optional<FixedStage> fixed() {
    return Optional.empty();
  }

  /**
   * A stage that has been grown on rows.
   *
   * @param stage what was grown
   * @param compiled answers for new rows
   * @param leftOut the estimates of the left-out rows, one row's outputs after another
   */
  record Grown(Stage stage, CompiledStage compiled, double[] leftOut) {
    /** Returns the weighted sum of some stages' estimates, of which there must be one. */
    public static double[] sum(List<Grown> stages) {
      double[] sums = new double[stages.get(0).leftOut.length];
      stages.forEach(grown -> Vectors.add(grown.leftOut, grown.stage.weight(), sums));
      return sums;
    }

    public boolean isForest() {
      return stage instanceof ForestStage;
    }

    public Grown withWeight(double factor) {
      return with(stage.withWeight(factor));
    }

    /** Returns this with a stage that grows the same, but may differ otherwise. */
    public Grown with(Stage other) {
      return new Grown(other, compiled, leftOut);
    }
  }
}
