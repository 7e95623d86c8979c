package org.mondrianforest.onnx;

import java.util.stream.IntStream;
import org.mondrianforest.boosting.CompiledBoosters;
import org.mondrianforest.compiled.CompiledForest;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.compiled.FixedStage;
import org.mondrianforest.compiled.SkippingForest;
import org.mondrianforest.kernel.CompiledKernel;
import org.mondrianforest.network.CompiledNetworks;

/** Writes any stage of a compiled model. */
final class Stages {
  private final Coordinates coordinates;
  private final Forests forests;
  private final boolean classes;

  Stages(Inputs inputs, boolean classes) {
    coordinates = new Coordinates(inputs);
    forests = new Forests(coordinates);
    this.classes = classes;
  }

  /** Returns the weighted sum of a model's stages. */
  Tensor sum(CompiledModel model) {
    return IntStream.range(0, model.stages().size())
        .mapToObj(i -> of(model.stages().get(i)).times(model.weight(i)))
        .reduce(Tensor::plus)
        .orElseThrow();
  }

  private Tensor of(CompiledStage stage) {
    if (stage instanceof CompiledForest forest) {
      return forests.of(forest, classes);
    } else if (stage instanceof SkippingForest forest) {
      return forests.of(forest);
    } else if (stage instanceof CompiledBoosters boosters) {
      return Boosters.of(boosters, coordinates);
    } else if (stage instanceof CompiledKernel kernel) {
      return SmoothStages.of(kernel, coordinates);
    } else if (stage instanceof CompiledNetworks networks) {
      return SmoothStages.of(networks, coordinates);
    } else if (stage instanceof FixedStage.Placed placed) {
      return ofPlaced(placed);
    }
    throw Refusals.of("it has a stage of the kind " + stage.getClass().getSimpleName());
  }

  /** Moving the estimates among the classes is a linear map, and a constant. */
  private Tensor ofPlaced(FixedStage.Placed placed) {
    FixedStage fixed = placed.fixed();
    int outputs = placed.outputs();
    double[] map = new double[fixed.given() * outputs];
    double[] constant = new double[outputs];
    for (int j = 0; j < placed.columns().length; j++) {
      int column = placed.columns()[j];
      boolean rest = fixed.classes() && fixed.given() == 1 && j == 0;
      if (column >= 0) {
        map[Math.min(j, fixed.given() - 1) * outputs + column] = rest ? -1 : 1;
        constant[column] = rest ? 1 : 0;
      }
    }
    return of(fixed.stage()).times(fixed.scale()).finite().timesMatrix(map, outputs).plus(constant);
  }
}
