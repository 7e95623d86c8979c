package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.util.function.Function;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.dense.DoubleMatrix;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.kernel.CompiledKernel;
import org.mondrianforest.kernel.Kernel;
import org.mondrianforest.recipe.KernelStage;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.StandardInputs;

/**
 * A kernel ridge regression. Its array is its map. Compiled, they are its centres, its coefficients
 * and its mean.
 */
final class KernelStageCodec implements StageCodec {
  @Override
  public String kind() {
    return KernelStage.KIND;
  }

  @Override
  public Section write(Stage stage) {
    Kernel kernel = ((KernelStage) stage).kernel();
    ObjectNode json = JsonField.object().put("weight", stage.weight());
    json.put("noise", kernel.noise()).put("meanWeight", kernel.meanWeight());
    json.put("exact", kernel.limits().exact())
        .put("centres", kernel.limits().centres())
        .put("rows", kernel.limits().rows());
    json.put("classes", kernel.link().classes())
        .put("sharpness", kernel.link().sharpness())
        .put("bias", kernel.link().bias());
    InputsJson.put(kernel.inputs(), json);
    return new Section(json, out -> out.doubles(kernel.map().toArray()));
  }

  @Override
  public Stage read(JsonField json, Function<JsonField, Axis> axisOf, Decoder in)
      throws IOException {
    StandardInputs inputs = InputsJson.read(json, axisOf);
    Kernel kernel =
        new Kernel(
            inputs,
            ImmutableDoubleArray.copyOf(matrix(inputs.size(), inputs.size(), in).values()),
            json.get("noise").number(),
            json.get("meanWeight").number(),
            new Kernel.Limits(
                json.get("exact").integer(),
                json.get("centres").integer(),
                json.get("rows").integer()),
            new Kernel.Link(
                json.get("classes").flag(),
                json.get("sharpness").number(),
                json.get("bias").number()));
    return new KernelStage(kernel, json.get("weight").number());
  }

  private static DoubleMatrix matrix(int rows, int columns, Decoder in) throws IOException {
    return DoubleMatrix.of(
        in.finiteDoubles(IntMath.saturatedMultiply(rows, columns)), rows, columns);
  }

  @Override
  public Section write(CompiledStage compiled) {
    CompiledKernel solved = (CompiledKernel) compiled;
    return new Section(
        JsonField.object().put("centres", solved.centres().columns()),
        out -> {
          out.doubles(solved.centres().values());
          out.doubles(solved.coefficients().values());
          out.doubles(solved.mean());
        });
  }

  @Override
  public CompiledStage read(Stage stage, int outputs, JsonField json, Decoder in)
      throws IOException {
    Kernel kernel = ((KernelStage) stage).kernel();
    int centres = json.get("centres").integer();
    checkArgument(
        centres >= 1 && centres <= kernel.limits().exact(), "the centres are out of range");
    return new CompiledKernel(
        kernel,
        matrix(kernel.inputs().size(), centres, in),
        matrix(outputs, centres, in),
        in.finiteDoubles(outputs));
  }
}
