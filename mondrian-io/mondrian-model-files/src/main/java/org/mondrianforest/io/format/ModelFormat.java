package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.Envelope;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.io.header.MetadataJson;
import org.mondrianforest.io.header.TrainingJson;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.CellContents;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.PredictionOnlyContents;
import org.mondrianforest.state.RowContents;
import org.mondrianforest.state.StreamContents;
import org.mondrianforest.state.TrainingConfig;
import org.mondrianforest.state.TrainingMetadata;

/** Turns a model into the bytes of a file, and back. docs/model-format.md specifies them. */
public final class ModelFormat {
  /** The version that is written. */
  private static final int VERSION = 3;

  /**
   * A compiled model of more leaves is not compressed, as inflating it would take most of the time
   * to open it.
   */
  private static final int MAX_COMPRESSED_LEAVES = 250_000;

  /** The codec of each kind of stage. */
  static final ImmutableList<StageCodec> STAGES =
      ImmutableList.of(
          new ForestStageCodec(),
          new BoostedStageCodec(),
          new KernelStageCodec(),
          new NetworkStageCodec());

  private final RecipeCodec recipes;
  private final List<FormCodec<?>> forms;

  /** Creates the format of the stages that training can choose. */
  public ModelFormat() {
    this(STAGES);
  }

  ModelFormat(List<StageCodec> stages) {
    recipes = new RecipeCodec(stages);
    RowsCodec rows = new RowsCodec(recipes);
    PredictionOnlyCodec only = new PredictionOnlyCodec(recipes);
    forms =
        List.of(
            new FormCodec<>("rows", RowContents.class, rows::write, rows::read),
            new FormCodec<>("cells", CellContents.class, CellsCodec::write, CellsCodec::read),
            new FormCodec<>(
                "predictionOnly", PredictionOnlyContents.class, only::write, only::read),
            new FormCodec<>("stream", StreamContents.class, StreamCodec::write, StreamCodec::read));
  }

  /** Writes a model with just what it holds, and leaves the stream open. */
  public void write(ModelState state, OutputStream out) throws IOException {
    ObjectNode header = JsonField.object();
    header.set("roles", TrainingJson.write(state.roles()));
    header.set("settings", TrainingJson.write(state.config()));

    if (state.encoding() instanceof TargetEncoding.Labelled labelled) {
      JsonField.put(header, "classes", labelled.classes().labels());
      JsonField.put(header, "recipeClasses", labelled.ofRecipe().labels());
    }
    header.set("metadata", MetadataJson.write(state.metadata()));
    Contents contents = state.contents();
    Map<String, Section> sections = new LinkedHashMap<>();
    sections.put("recipe", recipes.write(state.recipe()));
    FormCodec<?> codec =
        forms.stream().filter(form -> form.type().isInstance(contents)).findFirst().orElseThrow();
    sections.put("contents", codec.write(state));
    Optional<ConformalScores> conformal = state.metadata().conformal();
    conformal.ifPresent(
        scores -> sections.put("conformal", new ConformalCodec(recipes).write(scores)));
    sections.forEach((name, section) -> header.set(name, section.header()));
    boolean large =
        contents instanceof PredictionOnlyContents only
            && only.compiled().leafCount() > MAX_COMPRESSED_LEAVES;
    Envelope.write(
        out,
        VERSION,
        large ? Deflater.NO_COMPRESSION : Deflater.BEST_SPEED,
        encoder -> {
          encoder.json(header);
          Section.of(header, sections.values()).arrays().pack(encoder);
        });
  }

  /** Reads a model of any released version. A failure's message says what is wrong with it. */
  public ModelState read(InputStream in) throws IOException {
    // There is a reader for each version that has been released, and none is ever removed.
    return Envelope.read(
        in,
        Map.of(
            1,
            body -> unpack(Version2.upgrade(Version1.upgrade(body.json())), body),
            2,
            body -> unpack(Version2.upgrade(body.json()), body),
            VERSION,
            body -> unpack(body.json(), body)));
  }

  private ModelState unpack(JsonField header, Decoder in) throws IOException {
    ColumnRoles roles = TrainingJson.roles(header.get("roles"));
    Recipe recipe = recipes.read(header.get("recipe"), in);
    TargetEncoding encoding =
        roles.isRegression()
            ? new TargetEncoding.Numeric(roles.exposure())
            : new TargetEncoding.Labelled(
                Classes.of(header.get("classes").list(JsonField::text)),
                Classes.of(header.get("recipeClasses").list(JsonField::text)));
    TrainingConfig config = TrainingJson.config(header.get("settings"));
    TrainingMetadata metadata = MetadataJson.read(header.get("metadata"), roles.isRegression());
    ModelState empty = ModelState.empty(roles, config, recipe, encoding, metadata);
    JsonField form = header.get("contents").get("form");
    FormCodec<?> codec =
        forms.stream()
            .filter(each -> each.name().equals(form.text()))
            .findAny()
            .orElseThrow(form::unknown);
    Contents contents = codec.reader().read(header.get("contents"), empty, in);
    if (header.find("conformal").isPresent()) {
      ConformalScores scores = new ConformalCodec(recipes).read(header.get("conformal"), empty, in);
      metadata = metadata.with(Optional.of(scores));
    }
    return new ModelState(roles, config, recipe, encoding, contents, metadata);
  }
}
