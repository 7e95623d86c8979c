package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.Horizon;
import org.mondrianforest.state.ModelState;

/** The conformal scores that intervals are made from, and then the forest of the spread. */
record ConformalCodec(RecipeCodec recipes) {
  Section write(ConformalScores conformal) {
    ObjectNode json = JsonField.object().put("scores", conformal.scores().length);
    json.put("signed", conformal.signed()).put("rule", JsonField.spell(conformal.rule()));
    double[] values = Doubles.concat(conformal.scores(), conformal.levels(), conformal.sizes());
    List<Section> parts = new ArrayList<>(List.of(new Section(json, out -> out.doubles(values))));
    ConformalScores.Spread spread = conformal.spread().orElse(null);
    if (spread != null) {
      Section recipe = recipes.write(spread.recipe());
      Section trees = recipes.writeCompiled(spread.recipe(), spread.forest());
      json.set(
          "spread", trees.header().put("floor", spread.floor()).set("recipe", recipe.header()));
      parts.addAll(List.of(recipe, trees));
      spread
          .horizon()
          .ifPresent(
              horizon ->
                  trees
                      .header()
                      .putObject("horizon")
                      .put("column", horizon.column())
                      .put("origin", horizon.origin())
                      .put("length", horizon.length())
                      .put("growth", horizon.growth())
                      .put("levelError", horizon.levelError()));
    }
    return Section.of(json, parts);
  }

  ConformalScores read(JsonField json, ModelState model, Decoder in) throws IOException {
    double[] scores = in.doubles(json.get("scores").integer());
    double[] levels = in.doubles(scores.length);
    double[] sizes = in.doubles(json.get("signed").flag() ? scores.length : 0);
    ConformalScores.Rule rule = json.get("rule").constant(ConformalScores.Rule.class);
    if (!model.roles().isRegression()) {
      return new ConformalScores(scores, levels, Optional.empty(), sizes, rule);
    }
    JsonField spread = json.get("spread");
    Recipe recipe = recipes.read(spread.get("recipe"), in);
    double floor = spread.get("floor").number();
    checkArgument(
        recipe.schema().equals(model.recipe().schema()) && floor > 0,
        "the spread does not fit the model");
    CompiledModel trees = recipes.readCompiled(spread, recipe, 1, in);
    Optional<Horizon> horizon = spread.find("horizon").map(ConformalCodec::horizon);
    return new ConformalScores(
        scores,
        levels,
        Optional.of(new ConformalScores.Spread(recipe, trees, floor, horizon)),
        sizes,
        rule);
  }

  private static Horizon horizon(JsonField json) {
    return new Horizon(
        json.get("column").integer(),
        json.get("origin").number(),
        json.get("length").number(),
        json.get("growth").number(),
        json.get("levelError").number());
  }
}
