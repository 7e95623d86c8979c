package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.io.header.FeatureSummaryJson;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.PredictionOnlyContents;

/** A model without rows: its summary, and its compiled stages one after another. */
record PredictionOnlyCodec(RecipeCodec recipes) {

  Section write(PredictionOnlyContents contents, Recipe recipe) {
    ObjectNode json = FeatureSummaryJson.write(contents.summary()).put("count", contents.count());
    Section trees = recipes.writeCompiled(recipe, contents.compiled());
    return new Section(json.set("trees", trees.header()), trees.arrays());
  }

  PredictionOnlyContents read(JsonField json, ModelState empty, Decoder in) throws IOException {
    return new PredictionOnlyContents(
        recipes.readCompiled(json.get("trees"), empty.recipe(), empty.encoding().outputs(), in),
        json.get("count").whole(),
        FeatureSummaryJson.read(json, empty.recipe().schema()));
  }
}
