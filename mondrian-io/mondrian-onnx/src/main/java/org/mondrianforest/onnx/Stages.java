package org.mondrianforest.onnx;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mondrianforest.boosting.CompiledBoosters;
import org.mondrianforest.compiled.CompiledForest;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.compiled.FixedStage;
import org.mondrianforest.compiled.SkippingForest;
import org.mondrianforest.dataset.Vectors;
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

  /** The map and the constant are read off what the stage does to zeros and to each unit vector. */
  private Tensor ofPlaced(FixedStage.Placed placed) {
    FixedStage fixed = placed.fixed();
    int given = fixed.given();
    double[] constant = placed.inPresentClasses(new double[given]);
    double[] identity = new double[given * given];
    Arrays.setAll(identity, at -> at / given == at % given ? 1 : 0);
    double[] map = placed.inPresentClasses(identity);
    Vectors.add(Vectors.repeat(constant, given), -1, map);
    return of(fixed.stage())
        .times(fixed.scale())
        .finite()
        .timesMatrix(map, placed.outputs())
        .plus(constant);
  }
}
