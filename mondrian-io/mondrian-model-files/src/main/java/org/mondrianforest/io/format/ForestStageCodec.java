package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.mondrianforest.compiled.CompiledForest;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.compiled.SkippingForest;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.io.header.SpaceJson;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.Space;

/** A Mondrian forest. {@link TreesCodec} has its compiled trees. */
final class ForestStageCodec implements StageCodec {
  @Override
  public String kind() {
    return "forest";
  }

  @Override
  public Section write(Stage stage) {
    ObjectNode json = JsonField.object();
    ForestStage forest = (ForestStage) stage;
    json.put("firstTree", forest.firstTree()).put("trees", forest.trees());
    json.put("lifetime", forest.lifetime()).put("shrinkage", forest.shrinkage());
    json.put("weight", forest.weight()).put("corrects", forest.corrects());
    json.put("leafSize", forest.leafSize()).put("cellShrinkage", forest.cellShrinkage());
    ArrayNode axes = json.putArray("axes");
    forest.space().axes().forEach(axis -> SpaceJson.write(axis, axes));
    return new Section(json, out -> {});
  }

  @Override
  public Stage read(JsonField json, Function<JsonField, Axis> axisOf, Decoder in) {
    return new ForestStage(
        new Space(json.get("axes").list(axisOf)),
        json.get("firstTree").integer(),
        json.get("trees").integer(),
        json.get("lifetime").number(),
        json.get("shrinkage").number(),
        json.get("cellShrinkage").number(),
        json.get("leafSize").integer(),
        json.get("weight").number(),
        json.get("corrects").flag());
  }

  @Override
  public Section write(CompiledStage compiled) {
    List<CompiledForest> forests =
        compiled instanceof SkippingForest skipping
            ? List.of(skipping.occupied(), skipping.followed())
            : List.of((CompiledForest) compiled);
    return new Section(
        JsonField.object().put("layout", forests.size() > 1 ? "skipping" : "values"),
        out -> {
          for (CompiledForest forest : forests) {
            TreesCodec.write(forest, out);
          }
        });
  }

  @Override
  public CompiledStage read(Stage stage, int outputs, JsonField json, Decoder in)
      throws IOException {
    ForestStage forest = (ForestStage) stage;
    return switch (json.get("layout").text()) {
      case "values" -> TreesCodec.read(forest, outputs, in);
      case "skipping" -> {
        checkArgument(outputs == 1, "a debiased forest has one output");
        yield new SkippingForest(TreesCodec.read(forest, 2, in), TreesCodec.read(forest, 1, in));
      }
      case "totals" -> Version2.readForest(forest, outputs, in);
      default -> throw json.get("layout").unknown();
    };
  }
}
