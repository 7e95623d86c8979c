package org.mondrianforest.recipe;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import org.mondrianforest.compiled.FixedStage;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.DistinctRows;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.PermutationImportance;
import org.mondrianforest.network.CompiledNetworks;
import org.mondrianforest.network.LastLayers;
import org.mondrianforest.network.Network;
import org.mondrianforest.space.Axis;

/**
 * A stage of small networks. Their hidden layers are chosen at training, and keep what those rows
 * taught them. Their last layers are worked out again from whatever rows it is grown on.
 *
 * @param atTraining the networks as they were trained, which a model that has outgrown its rows
 *     answers from
 * @param weight its factor in the model's answer
 * @param scale what their estimates are multiplied by, to be in the user's units
 * @param penalty how many rows' worth of pull keeps a last layer as it was trained
 * @param meanWeight the weight that counts as one row
 */
public record NetworkStage(
    CompiledNetworks atTraining, double weight, double scale, double penalty, double meanWeight)
    implements Stage {
  public static final String KIND = "network";

  /** One row takes about as long as it would in so many trees. */
  private static final int WORK = 1000;

  public NetworkStage {
    checkArgument(
        weight >= 0
            && weight <= 1
            && scale > 0
            && penalty > 0
            && Double.isFinite(scale + penalty)
            && Targets.isWeight(meanWeight),
        "the networks are out of range");
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public NetworkStage withWeight(double factor) {
    return new NetworkStage(atTraining, factor, scale, penalty, meanWeight);
  }

  @Override
  public List<Axis> axes() {
    return atTraining.inputs().axes();
  }

  @Override
  public boolean averagesFolds() {
    return true;
  }

  @Override
  public long bytes(int outputs) {
    Network.Shape shape = atTraining.networks().get(0).shape();
    return Folds.COUNT
        * ((long) Float.BYTES * shape.size() + (long) Double.BYTES * (shape.units() + 1) * outputs);
  }

  @Override
  public Optional<FixedStage> fixed() {
    return Optional.of(
        new FixedStage(atTraining, atTraining.outputs(), atTraining.classes(), scale));
  }

  @Override
  public Grown grow(StageInput input) {
    CompiledNetworks compiled = refit(input, scale / input.scale());
    double[] estimates =
        input.leftOut().size() == 0
            ? new double[0]
            : compiled.ofTrainingRows(
                input.features(),
                Folds.forBoosters(input.features(), input.targets()),
                input.workers());
    return new Grown(this, compiled, input.leftOut().select(estimates, compiled.outputs()));
  }

  private CompiledNetworks refit(StageInput input, double factor) {
    return new LastLayers(atTraining, penalty, factor)
        .fit(DistinctRows.of(input.features(), input.targets(), meanWeight), input.workers());
  }

  @Override
  public double[] importance(StageInput input) {
    CompiledNetworks compiled =
        input.targets().outputs() == atTraining.outputs() ? atTraining : refit(input, 1);
    return new PermutationImportance(compiled::ofFold, columns(), WORK)
        .of(input.features(), input.targets(), input.workers());
  }
}
