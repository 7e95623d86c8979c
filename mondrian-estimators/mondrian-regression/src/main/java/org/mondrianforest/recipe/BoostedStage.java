package org.mondrianforest.recipe;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.boosting.BinnedAxis;
import org.mondrianforest.boosting.BoostedTrees;
import org.mondrianforest.boosting.Booster;
import org.mondrianforest.boosting.CompiledBoosters;
import org.mondrianforest.boosting.Loss;
import org.mondrianforest.compiled.FixedStage;
import org.mondrianforest.space.Axis;

/**
 * A stage of boosted trees. Its splits are chosen at training, by looking at the targets. Its leaf
 * values are worked out again from whatever rows it is grown on.
 *
 * @param atTraining the splits, with the leaf values at training, which a model that has outgrown
 *     its rows answers from
 * @param weight its factor in the model's answer
 * @param scale what the estimates of those values are multiplied by, to be in the user's units
 */
public record BoostedStage(CompiledBoosters atTraining, double weight, double scale)
    implements Stage {
  /** Its kind, under the name that files and JSON were released with. */
  public static final String KIND = "trend";

  public BoostedStage {
    checkArgument(
        weight >= 0 && weight <= 1 && scale > 0 && Double.isFinite(scale),
        "the boosted trees are out of range");
  }

  /** Returns the splits. */
  private BoostedTrees boosted() {
    return atTraining.trees();
  }

  @Override
  public List<Axis> axes() {
    return Lists.transform(boosted().axes(), BinnedAxis::axis);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public BoostedStage withWeight(double factor) {
    return new BoostedStage(atTraining, factor, scale);
  }

  @Override
  public int trees() {
    return boosted().trees();
  }

  @Override
  public boolean averagesFolds() {
    return true;
  }

  @Override
  public long bytes(int outputs) {
    long values = boosted().boosters().stream().mapToLong(Booster::valueCount).sum();
    return values * outputs * Double.BYTES;
  }

  @Override
  public Optional<FixedStage> fixed() {
    return Optional.of(
        new FixedStage(atTraining, atTraining.outputs(), atTraining.loss() == Loss.LOG, scale));
  }

  @Override
  public Grown grow(StageInput input) {
    BoostedTrees.Fitted fitted =
        boosted().refit(input.features(), input.targets(), input.workers());
    double[] leftOut = input.leftOut().select(fitted.outOfFold(), input.targets().outputs());
    return new Grown(this, fitted.compiled(), leftOut);
  }

  @Override
  public double[] importance(StageInput input) {
    return boosted().importance(input.features(), input.targets(), input.workers());
  }
}
