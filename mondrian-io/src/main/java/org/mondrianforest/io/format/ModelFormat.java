package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.forest.Recipe;
import org.mondrianforest.model.Task;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.Outcome;
import org.mondrianforest.state.Roles;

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
    }
    header.set("findings", FindingsJson.write(state.findings()));
    header.set("rows", RowArrays.describe(state.rows()));
    Envelope.write(
        out,
        encoder -> {
          encoder.json(header);
          RowArrays.write(state.rows(), encoder);
        });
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
            : new Outcome.Labelled(Classes.of(header.get("classes").list(Fields::text)));
    return new ModelState(
        roles,
        TrainingJson.plan(header.get("plan")),
        recipe,
        outcome,
        RowArrays.read(header.get("rows"), recipe.schema(), roles, decoder),
        FindingsJson.read(header.get("findings"), roles.task()));
  }
}
