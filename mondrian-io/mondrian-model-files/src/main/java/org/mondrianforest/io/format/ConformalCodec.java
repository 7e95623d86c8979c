package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.budget.ExportedEnsemble;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.ModelState;

/** The conformal scores from which a model without rows computes its intervals. */
final class ConformalCodec {
  private ConformalCodec() {}

  static Section write(ConformalScores conformal) {
    ObjectNode json =
        JsonField.object()
            .put("scores", conformal.scores().length)
            .put("signed", conformal.signed());
    List<Section> parts = new ArrayList<>();
    parts.add(
        new Section(
            json,
            out ->
                out.doubles(
                    Doubles.concat(conformal.scores(), conformal.levels(), conformal.sizes()))));
    ConformalScores.Spread spread = conformal.spread().orElse(null);
    if (spread != null) {
      Section recipe = RecipeJson.write(spread.recipe());
      Section trees = PredictionOnlyCodec.write(spread.trees());
      json.set(
          "spread", trees.header().put("floor", spread.floor()).set("recipe", recipe.header()));
      parts.addAll(List.of(recipe, trees));
    }
    return Section.of(json, parts);
  }

  static ConformalScores read(JsonField json, ModelState model, Decoder in) throws IOException {
    double[] scores = in.doubles(json.get("scores").integer());
    double[] levels = in.doubles(scores.length);
    double[] sizes = in.doubles(json.get("signed").flag() ? scores.length : 0);
    if (!model.roles().isRegression()) {
      return new ConformalScores(scores, levels, Optional.empty(), sizes);
    }
    JsonField spread = json.get("spread");
    Recipe recipe = RecipeJson.read(spread.get("recipe"), in);
    double floor = spread.get("floor").number();
    checkArgument(
        recipe.schema().equals(model.recipe().schema()) && floor > 0,
        "the spread does not fit the model");
    ExportedEnsemble trees = PredictionOnlyCodec.read(spread, recipe, 1, in);
    return new ConformalScores(
        scores, levels, Optional.of(new ConformalScores.Spread(recipe, trees, floor)), sizes);
  }
}
