package org.mondrianforest.onnx;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dense.DoubleMatrix;
import org.mondrianforest.kernel.CompiledKernel;
import org.mondrianforest.kernel.Kernel;
import org.mondrianforest.network.CompiledNetworks;
import org.mondrianforest.network.Network;

/** Writes the kernel and the networks. */
final class SmoothStages {
  private SmoothStages() {}

  static Tensor of(CompiledKernel stage, Coordinates coordinates) {
    Kernel kernel = stage.kernel();
    Tensor points = times(coordinates.of(kernel.inputs()), kernel.matrix().transposed());
    Tensor squares =
        times(points, stage.centres().scaled(-2))
            .plus(stage.centres().columnSquares())
            .plus(points.times(points).rowSums());
    Tensor distances = squares.apply("Abs").apply("Sqrt");
    Tensor similarities = distances.plus(1).times(distances.times(-1).apply("Exp"));
    Tensor scores = times(similarities, stage.coefficients().transposed()).plus(stage.mean());
    Kernel.Link link = kernel.link();
    return link.classes()
        ? scores.times(link.sharpness()).plus(link.bias()).softmax(stage.mean().length)
        : scores;
  }

  private static Tensor times(Tensor rows, DoubleMatrix matrix) {
    return rows.timesMatrix(matrix.scaled(1).values(), matrix.columns());
  }

  static Tensor of(CompiledNetworks stage, Coordinates coordinates) {
    Tensor inputs = coordinates.of(stage.inputs());
    Tensor scores =
        IntStream.range(0, Folds.COUNT)
            .mapToObj(
                fold ->
                    weigh(
                        units(stage.networks().get(fold), inputs),
                        stage.lastLayers().get(fold),
                        stage.outputs()))
            .reduce(Tensor::plus)
            .orElseThrow()
            .over(Folds.COUNT);
    return stage.classes() ? scores.softmax(stage.outputs()) : scores;
  }

  private static Tensor units(Network network, Tensor inputs) {
    Network.Shape shape = network.shape();
    ImmutableDoubleArray parameters = network.parameters();
    int[] sources = IntStream.range(0, shape.features()).map(shape::inputOf).toArray();
    Tensor features = inputs;
    if (shape.sines() > 0) {
      Tensor turns =
          inputs
              .columns(Arrays.copyOfRange(sources, shape.inputs(), sources.length))
              .times(parameters.subArray(shape.frequencies(), shape.phases()).toArray())
              .plus(parameters.subArray(shape.phases(), shape.firstLayer()).toArray());
      features = Tensor.concat(List.of(inputs, turns.times(2 * Math.PI).apply("Sin")));
    }
    Tensor scaled = features.times(Arrays.stream(sources).mapToDouble(parameters::get).toArray());
    Tensor first =
        activate(
            weigh(
                scaled,
                parameters.subArray(shape.firstLayer(), shape.secondLayer()),
                shape.units()));
    return activate(
        weigh(first, parameters.subArray(shape.secondLayer(), shape.size()), shape.units()));
  }

  /** Applies a layer, which has a row of weights for each input and then a row of biases. */
  private static Tensor weigh(Tensor inputs, ImmutableDoubleArray layer, int units) {
    int biases = layer.length() - units;
    return inputs
        .timesMatrix(layer.subArray(0, biases).toArray(), units)
        .plus(layer.subArray(biases, layer.length()).toArray());
  }

  private static Tensor activate(Tensor sums) {
    return sums.times(sums.over(sums.times(sums).plus(4).apply("Sqrt")).plus(1)).over(2);
  }
}
