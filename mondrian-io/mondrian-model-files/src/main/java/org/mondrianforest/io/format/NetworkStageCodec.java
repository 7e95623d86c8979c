package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.network.CompiledNetworks;
import org.mondrianforest.network.Network;
import org.mondrianforest.recipe.NetworkStage;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.StandardInputs;

/**
 * Five networks. Their arrays are each one's parameters in single precision, and then each one's
 * last layer at training. Compiled, they are the present last layers.
 */
final class NetworkStageCodec implements StageCodec {
  @Override
  public String kind() {
    return NetworkStage.KIND;
  }

  @Override
  public Section write(Stage stage) {
    NetworkStage own = (NetworkStage) stage;
    CompiledNetworks atTraining = own.atTraining();
    Network.Shape shape = atTraining.networks().get(0).shape();
    ObjectNode json = JsonField.object().put("weight", own.weight()).put("scale", own.scale());
    json.put("penalty", own.penalty()).put("meanWeight", own.meanWeight());
    json.put("outputs", atTraining.outputs())
        .put("classes", atTraining.classes())
        .put("units", shape.units());
    shape.periodic().forEach(json.putArray("periodic")::add);
    InputsJson.put(atTraining.inputs(), json);
    return new Section(
        json,
        out -> {
          for (Network network : atTraining.networks()) {
            out.floats(network.parameters());
          }
          write(atTraining).arrays().pack(out);
        });
  }

  @Override
  public Stage read(JsonField json, Function<JsonField, Axis> axisOf, Decoder in)
      throws IOException {
    StandardInputs inputs = InputsJson.read(json, axisOf);
    ImmutableIntArray periodic =
        ImmutableIntArray.copyOf(json.get("periodic").list(JsonField::integer));
    Network.Shape shape = new Network.Shape(inputs.size(), periodic, json.get("units").integer());
    List<Network> networks = new ArrayList<>();
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      networks.add(new Network(shape, Floats.toArray(Doubles.asList(in.floats(shape.size())))));
    }
    CompiledNetworks atTraining =
        new CompiledNetworks(
            inputs,
            networks,
            lastLayers(shape, json.get("outputs").integer(), in),
            json.get("classes").flag());
    return new NetworkStage(
        atTraining,
        json.get("weight").number(),
        json.get("scale").number(),
        json.get("penalty").number(),
        json.get("meanWeight").number());
  }

  private static List<ImmutableDoubleArray> lastLayers(Network.Shape shape, int outputs, Decoder in)
      throws IOException {
    List<ImmutableDoubleArray> layers = new ArrayList<>();
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      layers.add(
          ImmutableDoubleArray.copyOf(
              in.finiteDoubles(IntMath.saturatedMultiply(shape.units() + 1, outputs))));
    }
    return layers;
  }

  @Override
  public Section write(CompiledStage compiled) {
    return new Section(
        JsonField.object(),
        out -> {
          for (ImmutableDoubleArray layer : ((CompiledNetworks) compiled).lastLayers()) {
            out.doubles(layer.toArray());
          }
        });
  }

  @Override
  public CompiledStage read(Stage stage, int outputs, JsonField json, Decoder in)
      throws IOException {
    CompiledNetworks atTraining = ((NetworkStage) stage).atTraining();
    return atTraining.with(lastLayers(atTraining.networks().get(0).shape(), outputs, in));
  }
}
