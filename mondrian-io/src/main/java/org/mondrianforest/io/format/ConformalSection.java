package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Optional;
import org.mondrianforest.data.Schema;
import org.mondrianforest.model.Task;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.state.ConformalScores;

/** The errors that a model without rows makes its intervals from. */
final class ConformalSection {
  private ConformalSection() {}

  static Section of(ConformalScores conformal) {
    ObjectNode json = JsonField.object().put("scores", conformal.scores().length);
    Optional<Section> trees =
        conformal
            .spread()
            .map(
                spread -> {
                  Section section = TreeSections.of(spread.trees());
                  section
                      .header()
                      .put("floor", spread.floor())
                      .set("recipe", RecipeJson.write(spread.recipe()));
                  json.set("spread", section.header());
                  return section;
                });
    return new Section(
        json,
        out -> {
          out.doubles(conformal.scores());
          out.doubles(conformal.levels());
          if (trees.isPresent()) {
            trees.get().arrays().pack(out);
          }
        });
  }

  static ConformalScores read(JsonField json, Schema schema, Task task, Decoder in)
      throws IOException {
    double[] scores = in.doubles(json.get("scores").integer());
    double[] levels = in.doubles(scores.length);
    if (task == Task.CLASSIFICATION) {
      return new ConformalScores(scores, levels, Optional.empty());
    }
    JsonField spread = json.get("spread");
    Recipe recipe = RecipeJson.read(spread.get("recipe"));
    double floor = spread.get("floor").number();
    checkArgument(recipe.schema().equals(schema) && floor > 0, "the spread does not fit the model");
    return new ConformalScores(
        scores,
        levels,
        Optional.of(
            new ConformalScores.Spread(recipe, TreeSections.forest(spread, recipe, 1, in), floor)));
  }
}
