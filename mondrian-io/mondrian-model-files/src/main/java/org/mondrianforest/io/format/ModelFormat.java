package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.Envelope;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.model.Model;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.TrainingConfig;
import org.mondrianforest.state.TrainingMetadata;

/** Turns a model into the bytes of a file, and back. docs/model-format.md specifies them. */
public final class ModelFormat {
  /** The version that is written. */
  private static final int VERSION = 3;

  /** A reader for each version that has been released. None is ever removed. */
  private static final ImmutableMap<Integer, Envelope.Unpacker<ModelState>> READERS =
      ImmutableMap.of(
          1,
          in -> unpack(Version2.upgrade(Version1.upgrade(in.json())), in),
          2,
          in -> unpack(Version2.upgrade(in.json()), in),
          VERSION,
          in -> unpack(in.json(), in));

  private static final ImmutableList<FormCodec<?>> FORMS =
      ImmutableList.of(
          RowsCodec.CODEC, CellsCodec.CODEC, PredictionOnlyCodec.CODEC, StreamCodec.CODEC);

  private ModelFormat() {}

  /** Writes a model, and leaves the stream open. */
  public static void write(Model model, OutputStream out) throws IOException {
    ModelState state = model.state();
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
    sections.put("recipe", RecipeJson.write(state.recipe()));
    FormCodec<?> codec =
        FORMS.stream().filter(form -> form.type().isInstance(contents)).findFirst().orElseThrow();
    sections.put("contents", codec.write(contents));
    Optional<ConformalScores> conformal = state.metadata().conformal();
    conformal.ifPresent(scores -> sections.put("conformal", ConformalCodec.write(scores)));
    sections.forEach((name, section) -> header.set(name, section.header()));
    Envelope.write(
        out,
        VERSION,
        encoder -> {
          encoder.json(header);
          Section.of(header, sections.values()).arrays().pack(encoder);
        });
  }

  /** Reads a model of any released version. A failure's message says what is wrong with it. */
  public static Model read(InputStream in, int threads) throws IOException {
    return Model.of(Envelope.read(in, READERS), threads);
  }

  private static ModelState unpack(JsonField header, Decoder in) throws IOException {
    ColumnRoles roles = TrainingJson.roles(header.get("roles"));
    Recipe recipe = RecipeJson.read(header.get("recipe"), in);
    TargetEncoding encoding =
        roles.isRegression()
            ? new TargetEncoding.Numeric()
            : new TargetEncoding.Labelled(
                Classes.of(header.get("classes").list(JsonField::text)),
                Classes.of(header.get("recipeClasses").list(JsonField::text)));
    TrainingConfig config = TrainingJson.config(header.get("settings"));
    TrainingMetadata metadata = MetadataJson.read(header.get("metadata"), roles.isRegression());
    ModelState empty = ModelState.empty(roles, config, recipe, encoding, metadata);
    JsonField form = header.get("contents").get("form");
    FormCodec<?> codec =
        FORMS.stream()
            .filter(each -> each.name().equals(form.text()))
            .findAny()
            .orElseThrow(form::unknown);
    Contents contents = codec.reader().read(header.get("contents"), empty, in);
    if (header.find("conformal").isPresent()) {
      metadata =
          metadata.with(Optional.of(ConformalCodec.read(header.get("conformal"), empty, in)));
    }
    return empty.with(encoding, contents).with(metadata);
  }
}
