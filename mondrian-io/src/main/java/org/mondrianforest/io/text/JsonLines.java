package org.mondrianforest.io.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * JSON objects, one after another or in an array. A key that an object lacks is a missing value,
 * and a nested object's keys are joined to its own by a dot.
 */
final class JsonLines implements Lines {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private final JsonParser json;
  private final int linesBefore;
  private final List<String> keys = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();

  JsonLines(Reader text, int linesBefore) throws IOException {
    json = FACTORY.createParser(text);
    this.linesBefore = linesBefore;
  }

  @Override
  public @Nullable Line next() throws IOException {
    try {
      JsonToken token = json.nextToken();
      while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
        token = json.nextToken();
      }
      if (token == null) {
        return null;
      }
      long number = line();
      if (token != JsonToken.START_OBJECT) {
        throw new IOException("line " + number + " is not a JSON object");
      }
      List<String> cells = new ArrayList<>();
      readObject("", cells);
      return Line.of(number, cells);
    } catch (JsonProcessingException e) {
      throw new IOException("line " + line() + " is not valid JSON: " + e.getOriginalMessage(), e);
    }
  }

  private long line() {
    return (long) linesBefore + json.currentTokenLocation().getLineNr();
  }

  private void readObject(String prefix, List<String> cells) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = prefix + json.currentName();
      JsonToken token = json.nextToken();
      if (token == JsonToken.START_OBJECT) {
        readObject(key + ".", cells);
        continue;
      }
      int place = places.computeIfAbsent(key, unseen -> places.size());
      if (place == keys.size()) {
        keys.add(key);
      }
      if (place >= Limits.COLUMNS) {
        throw new IOException("it has more than " + Limits.COLUMNS + " columns");
      }
      cells.addAll(Collections.nCopies(Math.max(0, place + 1 - cells.size()), ""));
      cells.set(
          place,
          token == JsonToken.START_ARRAY
              ? arrayText()
              : token == JsonToken.VALUE_NULL ? "" : json.getText());
    }
  }

  private String arrayText() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator copy = FACTORY.createGenerator(text)) {
      copy.copyCurrentStructure(json);
    }
    return text.toString();
  }

  @Override
  public Optional<List<String>> keys() {
    return Optional.of(keys);
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}
