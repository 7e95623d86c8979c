package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.compiled.Calibration;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.compiled.FixedStage;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.io.header.BaselineJson;
import org.mondrianforest.io.header.LevelsJson;
import org.mondrianforest.io.header.MetadataJson;
import org.mondrianforest.io.header.SpaceJson;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.random.SeededSource;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.text.TextModel;
import org.mondrianforest.tree.EmptyCellRule;

/** A recipe and its compiled model, whose stages go to the codec of their kind. */
record RecipeCodec(List<StageCodec> codecs) {
  /** Names the random source and the way that cuts are drawn from it. */
  private static final String DRAWS = "splitmix64-lattice-1";

  StageCodec codec(String kind) {
    return codecs.stream()
        .filter(codec -> codec.kind().equals(kind))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("the kind of stage '" + kind + "' is unknown"));
  }

  Section write(Recipe recipe) {
    if (!(recipe.source() instanceof SeededSource source)) {
      throw new IllegalArgumentException(
          "a model drawn from your own random source cannot be saved, as its trees could not be"
              + " grown again; use a seed");
    }
    ObjectNode json = JsonField.object().put("draws", DRAWS).put("seed", source.seed());
    json.put("strict", recipe.strict()).put("rowWeight", recipe.rowWeight());
    json.put("emptyCells", JsonField.spell(recipe.emptyRule())).put("bounded", recipe.bounded());
    json.put("floor", recipe.calibration().floor()).put("power", recipe.calibration().power());
    LevelsJson.put(recipe.levels(), json);
    BaselineJson.put(recipe.baseline(), Baseline.NONE, json);
    ArrayNode schema = json.putArray("schema");
    for (Schema.Field field : recipe.schema().fields()) {
      schema.addObject().put("name", field.name()).put("type", JsonField.spell(field.type()));
    }
    ArrayNode stages = json.putArray("stages");
    List<Section> sections = new ArrayList<>();
    recipe
        .texts()
        .forEach(
            (column, model) -> {
              Section text = TextCodec.write(model);
              json.withArrayProperty("texts").add(text.header().put("column", column));
              sections.add(text);
            });
    for (Stage stage : recipe.stages()) {
      Section section = codec(stage.kind()).write(stage);
      stages.add(section.header().put("kind", stage.kind()));
      sections.add(section);
    }
    return Section.of(json, sections);
  }

  Recipe read(JsonField json, Decoder in) throws IOException {
    if (!json.get("draws").text().equals(DRAWS)) {
      throw json.get("draws").unknown();
    }
    Map<Integer, TextModel> texts = new HashMap<>();
    for (JsonField text : json.optionalElements("texts")) {
      texts.put(text.get("column").integer(), TextCodec.read(text, in));
    }
    List<Stage> stages = new ArrayList<>();
    for (JsonField stage : json.get("stages").elements()) {
      stages.add(
          codec(stage.get("kind").text()).read(stage, axis -> SpaceJson.axis(axis, texts), in));
    }
    Schema schema = new Schema(json.get("schema").list(RecipeCodec::field));
    return new Recipe(
        schema,
        RandomSource.seeded(json.get("seed").whole()),
        json.get("strict").flag(),
        json.get("emptyCells").constant(EmptyCellRule.class),
        json.get("rowWeight").number(),
        stages,
        new Calibration(json.get("floor").number(), json.get("power").number()),
        json.get("bounded").flag(),
        LevelsJson.known(json),
        BaselineJson.read(json, Baseline.NONE, schema));
  }

  private static Schema.Field field(JsonField json) {
    return new Schema.Field(json.get("name").text(), json.get("type").constant(ColumnType.class));
  }

  /** A stage that is fixed has its values in the recipe already. */
  Section writeCompiled(Recipe recipe, CompiledModel model) {
    ObjectNode json = JsonField.object().put("scale", model.link().scale());
    MetadataJson.put(model.link().range(), json);
    LevelsJson.put(model.offsets(), json);
    BaselineJson.put(model.baseline(), recipe.baseline(), json);
    ArrayNode stages = json.putArray("stages");
    List<Section> sections = new ArrayList<>();
    for (CompiledStage compiled : model.stages()) {
      if (compiled instanceof FixedStage.Placed placed) {
        Arrays.stream(placed.columns()).forEach(stages.addObject().putArray("fixedColumns")::add);
      } else {
        Section section = codec(recipe.stages().get(stages.size()).kind()).write(compiled);
        stages.add(section.header());
        sections.add(section);
      }
    }
    return Section.of(json, sections);
  }

  CompiledModel readCompiled(JsonField json, Recipe recipe, int outputs, Decoder in)
      throws IOException {
    List<JsonField> entries = entries(json.get("stages"), recipe);
    List<CompiledStage> stages = new ArrayList<>();
    for (Stage stage : recipe.stages()) {
      JsonField entry = entries.get(stages.size());
      JsonField columns = entry.find("fixedColumns").orElse(null);
      if (columns == null) {
        stages.add(codec(stage.kind()).read(stage, outputs, entry, in));
      } else {
        FixedStage fixed = stage.fixed().orElseThrow(columns::unknown);
        stages.add(fixed.in(Ints.toArray(columns.list(JsonField::integer)), outputs));
      }
    }
    double scale = json.get("scale").number();
    checkArgument(scale > 0 && Double.isFinite(scale), "the scale is out of range");
    return recipe
        .compile(stages, outputs, scale, MetadataJson.range(json, outputs))
        .with(LevelsJson.offsets(json, recipe, outputs))
        .with(BaselineJson.read(json, recipe.baseline(), recipe.schema()));
  }

  /** Returns a list that has an entry for each stage. */
  static List<JsonField> entries(JsonField list, Recipe recipe) {
    List<JsonField> entries = list.elements();
    checkArgument(entries.size() == recipe.stages().size(), "the values do not fit the stages");
    return entries;
  }
}
