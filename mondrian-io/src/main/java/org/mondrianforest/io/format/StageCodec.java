package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import org.mondrianforest.recipe.Stage;

/** Writes and reads one kind of stage. It is given only stages of that kind. */
interface StageCodec {
  /** Writes a stage into its entry in the header. */
  void write(Stage stage, ObjectNode json);

  Stage read(JsonField json);

  /** Writes the arrays that a model without rows keeps for the stage. */
  void writeExported(Stage.Exported exported, Encoder out) throws IOException;

  Stage.Exported readExported(Stage stage, int outputs, Decoder in) throws IOException;
}
