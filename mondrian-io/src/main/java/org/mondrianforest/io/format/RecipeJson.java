package org.mondrianforest.io.format;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableMap;
import java.util.List;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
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
      ImmutableMap.of("forest", new ForestStageCodec());

  private RecipeJson() {}

  static StageCodec codec(Stage stage) {
    return requireNonNull(STAGES.get(stage.kind()));
  }

  static ObjectNode write(Recipe recipe) {
    if (!(recipe.source() instanceof SeededSource source)) {
      throw new IllegalArgumentException(
          "a model drawn from your own random source cannot be saved, as its trees could not be"
              + " grown again; use a seed");
    }
    ObjectNode json = JsonField.object().put("draws", DRAWS).put("seed", source.seed());
    json.put("strict", recipe.strict()).put("rowWeight", recipe.rowWeight());
    json.put("floor", recipe.calibration().floor()).put("power", recipe.calibration().power());
    ArrayNode schema = json.putArray("schema");
    for (Schema.Field field : recipe.schema().fields()) {
      schema.addObject().put("name", field.name()).put("type", JsonField.spell(field.type()));
    }
    ArrayNode stages = json.putArray("stages");
    recipe.stages().forEach(stage -> codec(stage).write(stage, stages.addObject()));
    return json;
  }

  static Recipe read(JsonField json) {
    if (!json.get("draws").text().equals(DRAWS)) {
      throw json.get("draws").unknown();
    }
    // Version 1 states no kind and no rule for empty cells. Every stage is a forest, and only the
    // debiased forest has a negative weight.
    List<Stage> stages = json.get("stages").list(new ForestStageCodec()::read);
    boolean strict = json.get("strict").flag();
    boolean debiased = stages.stream().anyMatch(stage -> stage.weight() < 0);
    return new Recipe(
        new Schema(json.get("schema").list(RecipeJson::field)),
        RandomSource.seeded(json.get("seed").whole()),
        strict,
        debiased ? EmptyCellRule.SKIP : strict ? EmptyCellRule.ZERO : EmptyCellRule.FOLLOW,
        json.get("rowWeight").number(),
        stages,
        new Calibration(json.get("floor").number(), json.get("power").number()));
  }

  private static Schema.Field field(JsonField json) {
    return new Schema.Field(json.get("name").text(), json.get("type").constant(ColumnType.class));
  }
}
