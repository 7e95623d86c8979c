package org.mondrianforest.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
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
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.io.row.ReadRequest;
import org.mondrianforest.io.row.TypedCells;
import org.mondrianforest.io.source.Limits;
import org.mondrianforest.io.source.ReadException;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.naming.ReadingRule;

/**
 * JSON objects, one after another or in an array. A key that an object lacks is a missing value,
 * and a nested object's keys are joined to its own by a dot. Arrays of numbers that have one length
 * become the columns {@code key[0]}, {@code key[1]} and so on. Any other array is text.
 */
final class JsonLines implements Lines {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  /** The rows that are read ahead, to see whether the arrays of a key have one length. */
  private static final int LOOK_AHEAD = 200;

  /**
   * Past this many keys a row is slow to store, so rows are read ahead, to find out soon whether
   * the file is past a limit.
   */
  private static final int MANY_KEYS = 1000;

  private static final int MEMBERS_AHEAD = 300_000;

  /** A value under its whole key. An array is a list of its numbers too, if it has nothing else. */
  private record Member(
      String key, CellKind kind, double value, String text, List<String> numbers) {}

  private record Row(long number, List<Member> members) {}

  private final JsonParser json;
  private final ReadRequest request;
  private final Deque<Row> ahead = new ArrayDeque<>();

  /** For each key that has had an array of numbers, whether its arrays become columns. */
  private final Map<String, Boolean> spread = new HashMap<>();

  /** What reading ahead ran into, which is thrown once the rows before it have been returned. */
  private @Nullable IOException failure;

  private final int linesBefore;

  /** The keys of the rows that have been read, ahead or not, since there were many. */
  private final Set<String> keysRead = new HashSet<>();

  private long rowsRead;
  private final List<String> keys = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();

  JsonLines(Reader text, int linesBefore, ReadRequest request) throws IOException {
    this.request = request;
    json = FACTORY.createParser(text);
    this.linesBefore = linesBefore;
  }

  @Override
  public @Nullable Line next() throws IOException {
    if (ahead.isEmpty() && keys.size() > MANY_KEYS) {
      readAhead(Integer.MAX_VALUE);
    }
    if (failure instanceof ReadException || (ahead.isEmpty() && failure != null)) {
      throw failure;
    }
    Row row = ahead.isEmpty() ? readRow() : ahead.poll();
    if (row == null) {
      return null;
    }
    TypedCells cells = new TypedCells(keys.size());
    for (Member member : row.members()) {
      if (member.numbers().isEmpty() || !isSpread(member)) {
        if (!member.text().equals("[]") || !spread.getOrDefault(member.key(), false)) {
          cells.set(place(member.key()), member.kind(), member.value(), member.text());
        }
        continue;
      }
      for (int i = 0; i < member.numbers().size(); i++) {
        String number = member.numbers().get(i);
        double value = number.isEmpty() ? Double.NaN : parse(number);
        cells.set(place(member.key() + "[" + i + "]"), CellKind.NUMBER, value, number);
      }
    }
    return cells.toLine(row.number());
  }

  private boolean isSpread(Member first) {
    return spread.computeIfAbsent(
        first.key(),
        key -> {
          String name = ColumnNames.fold(key);
          if (request.expected().contains(name + "[0]")) {
            return true;
          }
          if (!request.follows(ReadingRule.JSON_ARRAYS) || request.expected().contains(name)) {
            return false;
          }
          readAhead(LOOK_AHEAD);
          return ahead.stream()
              .flatMap(row -> row.members().stream())
              .filter(member -> member.key().equals(key) && !member.text().isEmpty())
              .allMatch(member -> member.numbers().size() == first.numbers().size());
        });
  }

  private void readAhead(int rows) {
    long members = 0;
    try {
      while (request.mayBlock()
          && failure == null
          && ahead.size() < rows
          && (members < MEMBERS_AHEAD || ahead.size() < LOOK_AHEAD)) {
        Row row = readRow();
        if (row == null) {
          return;
        }
        ahead.add(row);
        members += 1 + row.members().size();
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  private int place(String key) throws IOException {
    int place = places.computeIfAbsent(key, unseen -> places.size());
    if (place == keys.size()) {
      keys.add(key);
    }
    checkColumns(keys.size());
    return place;
  }

  private static void checkColumns(int count) throws IOException {
    if (count > Limits.COLUMNS) {
      throw new ReadException("it has more than %s columns", Limits.COLUMNS);
    }
  }

  private @Nullable Row readRow() throws IOException {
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
      List<Member> members = new ArrayList<>();
      readObject("", members);
      if (keys.size() > MANY_KEYS) {
        members.forEach(member -> keysRead.add(member.key()));
        checkColumns(keysRead.size());
        Limits.checkCells(json.currentLocation().getCharOffset(), rowsRead, keysRead.size());
      }
      rowsRead++;
      return new Row(number, members);
    } catch (JsonProcessingException e) {
      throw new IOException("line " + line() + " is not valid JSON: " + e.getOriginalMessage(), e);
    }
  }

  private long line() {
    return (long) linesBefore + json.currentTokenLocation().getLineNr();
  }

  private void readObject(String prefix, List<Member> members) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = prefix + json.currentName();
      JsonToken token = json.nextToken();
      if (token == JsonToken.START_OBJECT) {
        readObject(key + ".", members);
      } else if (token == JsonToken.START_ARRAY) {
        members.add(readArray(key));
      } else if (token != null && token.isNumeric()) {
        members.add(
            new Member(key, CellKind.NUMBER, parse(json.getText()), json.getText(), List.of()));
      } else {
        String text = token == JsonToken.VALUE_NULL ? "" : json.getText();
        members.add(new Member(key, CellKind.TEXT, Double.NaN, text, List.of()));
      }
    }
  }

  /** The parser also takes INF for an infinity. */
  private static double parse(String number) {
    return JavaDoubleParser.parseDouble(number.replace("INF", "Infinity"));
  }

  private Member readArray(String key) throws IOException {
    StringWriter text = new StringWriter();
    List<String> numbers = new ArrayList<>();
    boolean numeric = true;
    try (JsonGenerator copy = FACTORY.createGenerator(text)) {
      copy.writeStartArray();
      for (JsonToken token = json.nextToken();
          token != JsonToken.END_ARRAY && token != null;
          token = json.nextToken()) {
        numeric &= token.isNumeric() || token == JsonToken.VALUE_NULL;
        if (numeric) {
          numbers.add(token.isNumeric() ? json.getText() : "");
        }
        copy.copyCurrentStructure(json);
      }
    }
    return new Member(
        key, CellKind.TEXT, Double.NaN, text.toString(), numeric ? numbers : List.of());
  }

  @Override
  public Optional<List<String>> keys() {
    return Optional.of(keys);
  }

  @Override
  public boolean mayOmitKeys() {
    return true;
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}
