package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.forest.Recipe;
import org.mondrianforest.model.Task;
import org.mondrianforest.state.Conformal;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.Outcome;
import org.mondrianforest.state.Plan;
import org.mondrianforest.state.Roles;
import org.mondrianforest.state.Rows;

/**
 * Turns a model's state into the bytes of a file, and back. docs/model-format.md specifies them.
 */
public final class ModelFormat {
  private ModelFormat() {}

  /** Writes a state, and leaves the stream open. */
  public static void write(ModelState state, OutputStream out) throws IOException {
    ObjectNode header = Fields.object();
    header.set("roles", TrainingJson.write(state.roles()));
    header.set("plan", TrainingJson.write(state.plan()));
    header.set("recipe", RecipeJson.write(state.recipe()));
    if (state.outcome() instanceof Outcome.Labelled labelled) {
      Fields.put(header, "classes", labelled.classes().labels());
      Fields.put(header, "recipeClasses", labelled.ofRecipe().labels());
    }
    header.set("findings", FindingsJson.write(state.findings()));
    Section contents = section(state.contents());
    header.set("contents", contents.header());
    Optional<Section> conformal = state.findings().conformal().map(ConformalSection::of);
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
        : TreeSections.of((Contents.Imprinted) contents);
  }

  /** Reads a state. The message of a failure says what is wrong with the bytes. */
  public static ModelState read(InputStream in) throws IOException {
    return Envelope.read(in, ModelFormat::unpack);
  }

  private static ModelState unpack(Decoder decoder) throws IOException {
    Fields header = decoder.json();
    Roles roles = TrainingJson.roles(header.get("roles"));
    Recipe recipe = RecipeJson.read(header.get("recipe"));
    Outcome outcome =
        roles.task() == Task.REGRESSION
            ? new Outcome.Numeric()
            : new Outcome.Labelled(
                Classes.of(header.get("classes").list(Fields::text)),
                Classes.of(header.get("recipeClasses").list(Fields::text)));
    Plan plan = TrainingJson.plan(header.get("plan"));
    Fields json = header.get("contents");
    Contents contents =
        switch (json.get("form").text()) {
          case "rows" -> RowSections.rows(json, recipe.schema(), roles, decoder);
          case "stream" -> RowSections.window(json, recipe, outcome, decoder);
          case "cells" -> TreeSections.cells(json, recipe, plan, outcome, decoder);
          case "imprint" -> TreeSections.imprinted(json, recipe, outcome, decoder);
          default -> throw json.get("form").unknown();
        };
    Optional<Conformal> conformal =
        header.find("conformal").isEmpty()
            ? Optional.empty()
            : Optional.of(
                ConformalSection.read(
                    header.get("conformal"), recipe.schema(), roles.task(), decoder));
    ModelState state =
        new ModelState(
            roles,
            plan,
            recipe,
            outcome,
            contents,
            FindingsJson.read(header.get("findings"), roles.task(), conformal));
    checkArgument(
        !(contents instanceof Rows rows) || rows.size() <= state.capacity(outcome),
        "it has more rows than its memory budget holds");
    return state;
  }
}
