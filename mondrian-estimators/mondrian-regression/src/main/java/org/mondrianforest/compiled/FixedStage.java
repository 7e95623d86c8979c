package org.mondrianforest.compiled;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.RowBlock;

/**
 * A stage as it was at training, for a model that has outgrown its rows and cannot grow it again.
 *
 * @param stage its values at training
 * @param given the length of its own estimates
 * @param classes whether those are probabilities
 * @param scale what they are multiplied by, to be in the user's units
 */
public record FixedStage(CompiledStage stage, int given, boolean classes, double scale) {
  /**
   * Returns it answering with so many outputs. Class j at training is {@code columns[j]} of those,
   * or none for -1.
   */
  public Placed in(int[] columns, int outputs) {
    checkArgument(
        Arrays.stream(columns).allMatch(column -> column >= -1 && column < outputs),
        "a class is out of range");
    return new Placed(this, columns, outputs);
  }

  /** A fixed stage that answers in the user's units, and in a model's present classes. */
  public record Placed(FixedStage fixed, int[] columns, int outputs) implements CompiledStage {
    @Override
    public double[] predict(RowBlock rows) {
      return place(fixed.stage.predict(rows));
    }

    @Override
    public RowPredictor forRows() {
      RowPredictor rows = fixed.stage.forRows();
      return row -> place(rows.predict(row));
    }

    @Override
    public double[] ofTrainingRows(Table features, int[] folds, Workers workers) {
      return place(fixed.stage.ofTrainingRows(features, folds, workers));
    }

    private double[] place(double[] estimates) {
      Vectors.rescale(estimates, fixed.scale);
      return inPresentClasses(estimates);
    }

    /** Moves some rows' estimates to the present classes, which is a linear map and a constant. */
    public double[] inPresentClasses(double[] estimates) {
      int given = fixed.given;
      double[] placed = new double[estimates.length / given * outputs];
      for (int row = 0; row < estimates.length / given; row++) {
        for (int j = 0; j < columns.length; j++) {
          // With one or two classes the only estimate is of class 1, and class 0 gets the rest.
          double estimate = estimates[row * given + Math.min(j, given - 1)];
          boolean rest = fixed.classes && given == 1 && j == 0;
          if (columns[j] >= 0) {
            placed[row * outputs + columns[j]] = rest ? 1 - estimate : estimate;
          }
        }
      }
      return placed;
    }
  }
}
