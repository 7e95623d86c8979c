package org.mondrianforest.io.format;

import java.io.IOException;
import java.util.function.BiFunction;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.ModelState;

/** Writes and reads one form of a model's contents. A file's header calls it {@code name}. */
record FormCodec<C extends Contents>(
    String name, Class<C> type, BiFunction<C, Recipe, Section> writer, Reader<C> reader) {
  /** Reads the contents of a model whose other parts are known. */
  interface Reader<C> {
    C read(JsonField json, ModelState empty, Decoder in) throws IOException;
  }

  Section write(ModelState state) {
    Section section = writer.apply(type.cast(state.contents()), state.recipe());
    section.header().put("form", name);
    return section;
  }
}
