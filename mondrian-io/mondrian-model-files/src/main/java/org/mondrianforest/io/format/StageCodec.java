package org.mondrianforest.io.format;

import java.io.IOException;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.Encoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.recipe.Stage;

/** Writes and reads one kind of stage. It is given only stages of that kind. */
interface StageCodec {
  /** Returns a stage's entry in the header, and its arrays. */
  Section write(Stage stage);

  Stage read(JsonField json, Decoder in) throws IOException;

  /** Writes the arrays that a model without rows keeps for the stage. */
  void writeExported(Stage.Exported exported, Encoder out) throws IOException;

  Stage.Exported readExported(Stage stage, int outputs, Decoder in) throws IOException;
}
