package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.List;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.text.TextModel;
import org.mondrianforest.text.Vocabulary;

/** The model of a text, which every stage shares: its terms' weights, and then its coefficients. */
final class TextCodec {
  private TextCodec() {}

  static Section write(TextModel model) {
    Vocabulary vocabulary = model.vocabulary();
    ObjectNode json =
        JsonField.object().put("list", vocabulary.isList()).put("outputs", model.outputs());
    JsonField.put(json, "words", vocabulary.words());
    JsonField.put(json, "letters", vocabulary.letters());
    float[] coefficients = model.coefficients();
    return new Section(
        json,
        out -> {
          out.floats(vocabulary.weights());
          out.ints(coefficients.length, i -> Float.floatToIntBits(coefficients[i]));
        });
  }

  static TextModel read(JsonField json, Decoder in) throws IOException {
    List<String> words = json.get("words").list(JsonField::text);
    List<String> letters = json.get("letters").list(JsonField::text);
    int terms = words.size() + letters.size();
    int outputs = json.get("outputs").integer();
    Vocabulary vocabulary =
        new Vocabulary(
            json.get("list").flag(), words, letters, ImmutableDoubleArray.copyOf(in.floats(terms)));
    double[] coefficients = in.floats(Ints.saturatedCast((long) terms * outputs * Folds.COUNT));
    return new TextModel(vocabulary, outputs, Floats.toArray(Doubles.asList(coefficients)));
  }
}
