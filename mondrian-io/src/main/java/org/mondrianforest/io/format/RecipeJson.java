package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.random.SeededSource;
import org.mondrianforest.recipe.Calibration;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;

/** A recipe in a model file's header. */
final class RecipeJson {
  /** Names the random source and the way that cuts are drawn from it. */
  private static final String DRAWS = "splitmix64-lattice-1";

  private RecipeJson() {}

  static ObjectNode write(Recipe recipe) {
    if (!(recipe.source() instanceof SeededSource source)) {
      throw new IllegalArgumentException(
          "a model drawn from your own random source cannot be saved, as its trees could not be"
              + " grown again; use a seed");
    }
    ObjectNode json =
        JsonField.object()
            .put("draws", DRAWS)
            .put("seed", source.seed())
            .put("strict", recipe.strict())
            .put("rowWeight", recipe.rowWeight())
            .put("floor", recipe.calibration().floor())
            .put("power", recipe.calibration().power());
    ArrayNode schema = json.putArray("schema");
    for (Schema.Field field : recipe.schema().fields()) {
      schema.addObject().put("name", field.name()).put("type", JsonField.spell(field.type()));
    }
    ArrayNode stages = json.putArray("stages");
    for (Stage stage : recipe.stages()) {
      ObjectNode entry =
          stages
              .addObject()
              .put("firstTree", stage.firstTree())
              .put("trees", stage.trees())
              .put("lifetime", stage.lifetime())
              .put("shrinkage", stage.shrinkage())
              .put("weight", stage.weight())
              .put("corrects", stage.corrects());
      SpaceJson.write(stage.space(), entry.putArray("axes"));
    }
    return json;
  }

  static Recipe read(JsonField json) {
    if (!json.get("draws").text().equals(DRAWS)) {
      throw json.get("draws").unknown();
    }
    return new Recipe(
        new Schema(
            json.get("schema")
                .list(
                    field ->
                        new Schema.Field(
                            field.get("name").text(),
                            field.get("type").constant(ColumnType.class)))),
        RandomSource.seeded(json.get("seed").whole()),
        json.get("strict").flag(),
        json.get("rowWeight").number(),
        json.get("stages").list(RecipeJson::stage),
        new Calibration(json.get("floor").number(), json.get("power").number()));
  }

  private static Stage stage(JsonField json) {
    return new Stage(
        SpaceJson.read(json.get("axes")),
        json.get("firstTree").integer(),
        json.get("trees").integer(),
        json.get("lifetime").number(),
        json.get("shrinkage").number(),
        json.get("weight").number(),
        json.get("corrects").flag());
  }
}
