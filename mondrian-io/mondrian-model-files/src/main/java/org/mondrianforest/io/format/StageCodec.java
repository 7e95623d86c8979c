package org.mondrianforest.io.format;

import java.io.IOException;
import java.util.function.Function;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.Axis;

/** Writes and reads one kind of stage. It is given only stages of that kind, and what they grow. */
interface StageCodec {
  /** Returns the {@link Stage#kind} that it serves. */
  String kind();

  /** Returns a stage's entry in the header, and its arrays. */
  Section write(Stage stage);

  /** Reads a stage, given the function that reads any of its axes. */
  Stage read(JsonField json, Function<JsonField, Axis> axisOf, Decoder in) throws IOException;

  /** Returns the same for a grown stage, which does not refer to the rows. */
  Section write(CompiledStage compiled);

  CompiledStage read(Stage stage, int outputs, JsonField json, Decoder in) throws IOException;
}
