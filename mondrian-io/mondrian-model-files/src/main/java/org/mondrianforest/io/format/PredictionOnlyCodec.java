package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.budget.ExportedEnsemble;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.PredictionOnlyContents;

/** A model without rows: what each of its stages exported, one after another. */
final class PredictionOnlyCodec {
  static final FormCodec<PredictionOnlyContents> CODEC =
      new FormCodec<>(
          "predictionOnly",
          PredictionOnlyContents.class,
          PredictionOnlyCodec::write,
          PredictionOnlyCodec::read);

  private PredictionOnlyCodec() {}

  private static Section write(PredictionOnlyContents contents) {
    ObjectNode json = FeatureSummaryJson.write(contents.summary()).put("count", contents.count());
    Section trees = write(contents.ensemble());
    return new Section(json.set("trees", trees.header()), trees.arrays());
  }

  static Section write(ExportedEnsemble ensemble) {
    return new Section(
        MetadataJson.put(ensemble.range(), JsonField.object().put("scale", ensemble.scale())),
        out -> {
          for (Stage.Exported exported : ensemble.stages()) {
            RecipeJson.codec(exported.stage()).writeExported(exported, out);
          }
        });
  }

  private static PredictionOnlyContents read(JsonField json, ModelState empty, Decoder in)
      throws IOException {
    return new PredictionOnlyContents(
        read(json.get("trees"), empty.recipe(), empty.encoding().outputs(), in),
        json.get("count").whole(),
        FeatureSummaryJson.read(json, empty.recipe().schema()));
  }

  static ExportedEnsemble read(JsonField json, Recipe recipe, int outputs, Decoder in)
      throws IOException {
    List<Stage.Exported> stages = new ArrayList<>();
    for (Stage stage : recipe.stages()) {
      stages.add(RecipeJson.codec(stage).readExported(stage, outputs, in));
    }
    double scale = json.get("scale").number();
    checkArgument(scale > 0 && Double.isFinite(scale), "the scale is out of range");
    return new ExportedEnsemble(stages, outputs, scale, MetadataJson.range(json, outputs));
  }
}
