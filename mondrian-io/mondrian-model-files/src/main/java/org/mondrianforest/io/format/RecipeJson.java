package org.mondrianforest.io.format;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.random.SeededSource;
import org.mondrianforest.recipe.Calibration;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.tree.EmptyCellRule;

/** A recipe in a model file's header. */
final class RecipeJson {
  /** Names the random source and the way that cuts are drawn from it. */
  private static final String DRAWS = "splitmix64-lattice-1";

  /** The codec of each kind of stage. */
  private static final ImmutableMap<String, StageCodec> STAGES =
      ImmutableMap.of("forest", new ForestStageCodec(), "trend", new BoostedStageCodec());

  private RecipeJson() {}

  static StageCodec codec(Stage stage) {
    return requireNonNull(STAGES.get(stage.kind()));
  }

  static Section write(Recipe recipe) {
    if (!(recipe.source() instanceof SeededSource source)) {
      throw new IllegalArgumentException(
          "a model drawn from your own random source cannot be saved, as its trees could not be"
              + " grown again; use a seed");
    }
    ObjectNode json = JsonField.object().put("draws", DRAWS).put("seed", source.seed());
    json.put("strict", recipe.strict()).put("rowWeight", recipe.rowWeight());
    json.put("emptyCells", JsonField.spell(recipe.emptyRule())).put("bounded", recipe.bounded());
    json.put("floor", recipe.calibration().floor()).put("power", recipe.calibration().power());
    ArrayNode schema = json.putArray("schema");
    for (Schema.Field field : recipe.schema().fields()) {
      schema.addObject().put("name", field.name()).put("type", JsonField.spell(field.type()));
    }
    ArrayNode stages = json.putArray("stages");
    List<Section> sections = new ArrayList<>();
    for (Stage stage : recipe.stages()) {
      Section section = codec(stage).write(stage);
      stages.add(section.header().put("kind", stage.kind()));
      sections.add(section);
    }
    return Section.of(json, sections);
  }

  static Recipe read(JsonField json, Decoder in) throws IOException {
    if (!json.get("draws").text().equals(DRAWS)) {
      throw json.get("draws").unknown();
    }
    List<Stage> stages = new ArrayList<>();
    for (JsonField stage : json.get("stages").list(entry -> entry)) {
      StageCodec codec = STAGES.get(stage.get("kind").text());
      if (codec == null) {
        throw stage.get("kind").unknown();
      }
      stages.add(codec.read(stage, in));
    }
    return new Recipe(
        new Schema(json.get("schema").list(RecipeJson::field)),
        RandomSource.seeded(json.get("seed").whole()),
        json.get("strict").flag(),
        json.get("emptyCells").constant(EmptyCellRule.class),
        json.get("rowWeight").number(),
        stages,
        new Calibration(json.get("floor").number(), json.get("power").number()),
        json.get("bounded").flag());
  }

  private static Schema.Field field(JsonField json) {
    return new Schema.Field(json.get("name").text(), json.get("type").constant(ColumnType.class));
  }
}
