package org.mondrianforest.recipe;

import static com.google.common.base.Preconditions.checkArgument;

import org.mondrianforest.boosting.BoostedRows;
import org.mondrianforest.boosting.BoostedTrees;
import org.mondrianforest.boosting.BoostedValues;
import org.mondrianforest.boosting.PermutationImportance;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.parallel.Workers;

/**
 * A stage of boosted trees. Its splits are chosen at training, by looking at the targets. Its leaf
 * values are worked out again from whatever rows it is grown on.
 *
 * @param boosted the splits
 * @param weight its factor in the model's answer
 * @param fixed how it serves a model that has outgrown its rows
 */
public record BoostedStage(BoostedTrees boosted, double weight, FixedValues fixed)
    implements Stage {
  /**
   * A model of cells has no rows to work out leaf values from. It keeps those of training, and its
   * cells hold the residuals.
   *
   * @param values the leaf values at training
   * @param scale what their estimates are multiplied by, to be in the user's units
   * @param weight the boosted's factor in such a model's answer
   * @param shrinkage α for the forest of the residuals
   */
  public record FixedValues(BoostedValues values, double scale, double weight, double shrinkage) {
    /** Checks the ranges. */
    public FixedValues {
      checkArgument(
          scale > 0
              && Double.isFinite(scale)
              && weight >= 0
              && weight <= 1
              && shrinkage >= 0
              && Double.isFinite(shrinkage),
          "the boosted trees are out of range");
    }
  }

  /** Boosted trees with their leaf values, which is all that prediction needs. */
  public record Predictor(BoostedStage stage, BoostedValues values)
      implements StagePredictor, Exported {
    @Override
    public double[] predict(Table features, int from, int to) {
      return stage.boosted().predict(values, features, from, to);
    }

    @Override
    public RowPredictor forRows() {
      return new BoostedRows(stage.boosted(), values);
    }

    /** The boosted's leaves are not cells of a Mondrian tree. */
    @Override
    public long leafCount() {
      return 0;
    }

    @Override
    public long bytes() {
      return stage.boosted().bytes(values.outputs());
    }

    @Override
    public StagePredictor predictor(Workers workers) {
      return this;
    }
  }

  /** Checks the weight. */
  public BoostedStage {
    checkArgument(Double.isFinite(weight), "a stage's weight is %s", weight);
  }

  @Override
  public String kind() {
    return "trend";
  }

  @Override
  public int trees() {
    return boosted.trees();
  }

  @Override
  public boolean corrects() {
    return false;
  }

  @Override
  public void checkReads(Schema schema) {
    boosted.axes().forEach(axis -> axis.axis().checkReads(schema));
  }

  /** Once it is grown, it keeps nothing of a row. */
  @Override
  public long bytesPerRow(int outputs) {
    return 0;
  }

  @Override
  public Grown grow(StageInput input) {
    BoostedTrees.Fitted fitted = boosted.refit(input.features(), input.targets(), input.workers());
    double[] leftOut = input.leftOut().select(fitted.outOfFold(), input.targets().outputs());
    return new Grown(new Predictor(this, fitted.values()), leftOut);
  }

  @Override
  public Exported export(StageInput input) {
    return new Predictor(
        this, boosted.refit(input.features(), input.targets(), input.workers()).values());
  }

  @Override
  public double[] importance(StageInput input) {
    return PermutationImportance.of(boosted, input.features(), input.targets(), input.workers());
  }
}
