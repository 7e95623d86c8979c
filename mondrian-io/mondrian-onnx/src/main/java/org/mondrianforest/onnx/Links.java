package org.mondrianforest.onnx;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mondrianforest.compiled.Calibration;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.dataset.TargetRange;

/** Turns the sum of the stages into estimates, as {@link LevelOffsets#answers} does. */
final class Links {
  private Links() {}

  static Tensor apply(CompiledModel model, Tensor sums, Inputs inputs) {
    CompiledModel.Link link = model.link();
    Tensor usual = apply(link, sums);
    int outputs = link.outputs();
    Optional<Tensor> offsets =
        model.offsets().byColumn().entrySet().stream()
            .map(column -> offsets(inputs, column.getKey(), column.getValue(), outputs))
            .reduce(Tensor::plus);
    if (offsets.isEmpty()) {
      return usual;
    }
    Tensor shifted =
        offsets.get().columns(IntStream.range(0, outputs).toArray()).plus(sums.times(link.scale()));
    CompiledModel.Link wider =
        new CompiledModel.Link(outputs, link.calibration(), 1, model.offsets().range());
    return offsets.get().columns(outputs).isAbove(0).choose(apply(wider, shifted), usual);
  }

  /** Returns each row's offset in one column, followed by 1; or zeros, where it has none. */
  private static Tensor offsets(
      Inputs inputs, int column, Map<String, double[]> byLevel, int outputs) {
    List<String> levels = new ArrayList<>();
    ImmutableDoubleArray.Builder table = ImmutableDoubleArray.builder();
    new TreeMap<>(byLevel)
        .forEach(
            (level, offset) -> {
              levels.add(level);
              table.addAll(offset).add(1);
            });
    table.addAll(new double[outputs + 1]);
    return inputs.levelIndex(column, levels).lookUpRows(table.build().toArray(), outputs + 1);
  }

  /** Probabilities may no longer sum to 1, which the plug-in rule mends. */
  private static Tensor apply(CompiledModel.Link link, Tensor sums) {
    Tensor estimates =
        calibrate(link.calibration(), sums, link.outputs()).times(link.scale()).finite();
    TargetRange range = link.range();
    return range.least().isEmpty()
        ? estimates
        : estimates.atMost(range.greatest().toArray()).atLeast(range.least().toArray());
  }

  private static Tensor calibrate(Calibration calibration, Tensor sums, int outputs) {
    if (calibration.equals(Calibration.NONE)) {
      return sums;
    }
    Tensor raised = raise(calibration, sums);
    return raised.over(
        outputs == 1 ? raised.plus(raise(calibration, sums.complement())) : raised.rowSums());
  }

  private static Tensor raise(Calibration calibration, Tensor estimates) {
    return estimates
        .atLeast(calibration.floor())
        .apply("Pow", estimates.graph().vector(calibration.power()));
  }
}
