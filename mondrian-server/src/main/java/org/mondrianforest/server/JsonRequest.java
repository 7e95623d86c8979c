package org.mondrianforest.server;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.message.Words;

/** A JSON body, in either of the layouts that MLflow takes from pandas. */
record JsonRequest(List<Map<String, @Nullable Object>> rows, Map<String, @Nullable Object> params) {
  private static final String RECORDS = "dataframe_records";
  private static final String SPLIT = "dataframe_split";
  private static final String PARAMS = "params";

  /** The parts of Jackson's messages that are for its own users. */
  private static final Pattern JARGON =
      Pattern.compile(
          " \\(code [^)]*\\)| \\((start marker|for \\w+ starting|bound as).*|, from `[^`]*`|:"
              + " enable .*");

  /** Python writes a missing number as a bare NaN. */
  private static final ObjectReader READER =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build()
          .readerFor(Object.class);

  static JsonRequest parse(byte[] body) {
    Map<String, @Nullable Object> fields = object(read(body), "the body");
    Set<String> others = Sets.difference(fields.keySet(), Set.of(PARAMS));
    checkArgument(
        others.equals(Set.of(RECORDS)) || others.equals(Set.of(SPLIT)),
        "the body must have either %s or %s, and may have %s; it has %s",
        RECORDS,
        SPLIT,
        PARAMS,
        fields.isEmpty() ? "no key" : Words.list(List.copyOf(fields.keySet())));
    return new JsonRequest(
        others.contains(RECORDS)
            ? records(array(fields.get(RECORDS), RECORDS))
            : split(object(fields.get(SPLIT), SPLIT)),
        fields.get(PARAMS) == null ? Map.of() : object(fields.get(PARAMS), PARAMS));
  }

  private static @Nullable Object read(byte[] body) {
    checkArgument(body.length > 0, "the body is empty");
    try {
      return READER.readValue(body);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place =
          at == null ? "" : ", at line " + at.getLineNr() + ", character " + at.getColumnNr();

      String problem = JARGON.matcher(e.getOriginalMessage()).replaceAll("");
      throw new DataException("the body is not valid JSON" + place + ": " + problem, e);
    } catch (IOException e) {
      throw new DataException("the body is not valid JSON in UTF-8", e);
    }
  }

  private static List<Map<String, @Nullable Object>> records(List<?> given) {
    return IntStream.range(0, given.size())
        .mapToObj(row -> object(given.get(row), "row " + (row + 1)))
        .toList();
  }

  /** Each row becomes a map only when it is read. */
  private static List<Map<String, @Nullable Object>> split(Map<String, @Nullable Object> table) {
    List<String> names =
        array(table.get("columns"), "columns, in " + SPLIT + ",").stream()
            .map(String::valueOf)
            .toList();
    Set<String> seen = new HashSet<>();
    names.forEach(
        name -> checkArgument(seen.add(name), "two columns are named '%s'", Words.brief(name)));
    List<?> data = array(table.get("data"), "data, in " + SPLIT + ",");
    for (int row = 0; row < data.size(); row++) {
      int size = array(data.get(row), "row " + (row + 1)).size();
      checkArgument(
          size == names.size(),
          "row %s has %s, for %s",
          row + 1,
          Words.count(size, "value"),
          Words.count(names.size(), "column"));
    }
    return Lists.transform(data, values -> byName(names, array(values, "a row")));
  }

  private static Map<String, @Nullable Object> byName(List<String> names, List<?> values) {
    Map<String, @Nullable Object> row = Maps.newHashMapWithExpectedSize(names.size());
    for (int j = 0; j < names.size(); j++) {
      row.put(names.get(j), values.get(j));
    }
    return row;
  }

  @SuppressWarnings("unchecked") // The keys of a JSON object are strings.
  private static Map<String, @Nullable Object> object(@Nullable Object value, String what) {
    if (!(value instanceof Map<?, ?> fields)) {
      throw new DataException(what + " must be a JSON object");
    }
    return (Map<String, @Nullable Object>) fields;
  }

  private static List<?> array(@Nullable Object value, String what) {
    if (!(value instanceof List<?> elements)) {
      throw new DataException(what + " must be a JSON array");
    }
    return elements;
  }
}
