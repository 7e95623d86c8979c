package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.model.Task;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.TrainingConfig;

/**
 * Turns a model's state into the bytes of a file, and back. docs/model-format.md specifies them.
 */
public final class ModelFormat {
  private ModelFormat() {}

  /** Writes a state, and leaves the stream open. */
  public static void write(ModelState state, OutputStream out) throws IOException {
    ObjectNode header = JsonField.object();
    header.set("roles", TrainingJson.write(state.roles()));
    header.set("plan", TrainingJson.write(state.config()));
    header.set("recipe", RecipeJson.write(state.recipe()));
    if (state.encoding() instanceof TargetEncoding.Labelled labelled) {
      JsonField.put(header, "classes", labelled.classes().labels());
      JsonField.put(header, "recipeClasses", labelled.ofRecipe().labels());
    }
    header.set("findings", MetadataJson.write(state.metadata()));
    Section contents = section(state.contents());
    header.set("contents", contents.header());
    Optional<Section> conformal = state.metadata().conformal().map(ConformalSection::of);
    conformal.ifPresent(section -> header.set("conformal", section.header()));
    Envelope.write(
        out,
        encoder -> {
          encoder.json(header);
          contents.arrays().pack(encoder);
          if (conformal.isPresent()) {
            conformal.get().arrays().pack(encoder);
          }
        });
  }

  private static Section section(Contents contents) {
    if (contents instanceof Rows rows) {
      return RowSections.of(rows);
    }
    if (contents instanceof Contents.Window window) {
      return RowSections.of(window);
    }
    return contents instanceof Contents.Cells cells
        ? TreeSections.of(cells)
        : TreeSections.of((Contents.PredictionOnly) contents);
  }

  /** Reads a state. The message of a failure says what is wrong with the bytes. */
  public static ModelState read(InputStream in) throws IOException {
    return Envelope.read(in, ModelFormat::unpack);
  }

  private static ModelState unpack(Decoder decoder) throws IOException {
    JsonField header = decoder.json();
    ColumnRoles roles = TrainingJson.roles(header.get("roles"));
    Recipe recipe = RecipeJson.read(header.get("recipe"));
    TargetEncoding encoding =
        roles.task() == Task.REGRESSION
            ? new TargetEncoding.Numeric()
            : new TargetEncoding.Labelled(
                Classes.of(header.get("classes").list(JsonField::text)),
                Classes.of(header.get("recipeClasses").list(JsonField::text)));
    TrainingConfig config = TrainingJson.config(header.get("plan"));
    JsonField json = header.get("contents");
    Contents contents =
        switch (json.get("form").text()) {
          case "rows" -> RowSections.rows(json, recipe.schema(), roles, decoder);
          case "stream" -> RowSections.window(json, recipe, encoding, decoder);
          case "cells" -> TreeSections.cells(json, recipe, config, encoding, decoder);
          case "imprint" -> TreeSections.predictionOnly(json, recipe, encoding, decoder);
          default -> throw json.get("form").unknown();
        };
    Optional<ConformalScores> conformal =
        header.find("conformal").isEmpty()
            ? Optional.empty()
            : Optional.of(
                ConformalSection.read(
                    header.get("conformal"), recipe.schema(), roles.task(), decoder));
    ModelState state =
        new ModelState(
            roles,
            config,
            recipe,
            encoding,
            contents,
            MetadataJson.read(header.get("findings"), roles.task(), conformal));
    checkArgument(
        !(contents instanceof Rows rows) || rows.size() <= state.capacity(encoding),
        "it has more rows than its memory budget holds");
    return state;
  }
}
