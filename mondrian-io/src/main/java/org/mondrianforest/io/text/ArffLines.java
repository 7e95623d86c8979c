package org.mondrianforest.io.text;

import com.google.common.base.Ascii;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.text.DateFormat;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.util.ArrayList;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.io.row.Notes;
import org.mondrianforest.io.row.ReadRequest;
import org.mondrianforest.io.row.TypedCells;
import org.mondrianforest.io.source.Limits;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ReadingRule;
import org.mondrianforest.spelling.DateParts;
import org.mondrianforest.spelling.Dates;

/** Weka's ARFF, with dense or sparse rows. Each column keeps the type that it is declared with. */
final class ArffLines implements Lines {
  /**
   * A column's declaration.
   *
   * @param kind what it holds
   * @param zero what a sparse row means by leaving it out
   * @param dates the pattern of a column of dates
   */
  private record Attribute(CellKind kind, String zero, @Nullable DateFormat dates) {}

  private final LineReader text;
  private final Notes notes;
  private final boolean allEscapes;
  private long rows;
  private final List<String> names = new ArrayList<>();
  private final List<Attribute> attributes = new ArrayList<>();

  ArffLines(LineReader text, ReadRequest request) throws IOException {
    this.text = text;
    notes = request.notes();
    allEscapes = request.follows(ReadingRule.DECLARATIONS);
    for (ArffTokens tokens = nextTokens(); tokens != null; tokens = nextTokens()) {
      String keyword = Ascii.toLowerCase(tokens.next());
      if (keyword.equals("@data") && !names.isEmpty()) {
        return;
      }
      if (keyword.equals("@attribute")) {
        declare(tokens);
      } else if (!keyword.equals("@relation")) {
        throw tokens.invalid("expected @attribute or @data");
      }
    }
    throw new IOException("it is an ARFF file that is cut short: it has no @data");
  }

  static boolean isArff(String sample) {
    return sample
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("%"))
        .limit(1)
        .anyMatch(line -> line.matches("(?i)@relation(\\s.*)?"));
  }

  private @Nullable ArffTokens nextTokens() throws IOException {
    for (String line = text.next(); line != null; line = text.next()) {
      ArffTokens tokens = new ArffTokens(line, text.number(), allEscapes);
      if (tokens.hasNext()) {
        return tokens;
      }
    }
    return null;
  }

  private void declare(ArffTokens tokens) throws IOException {
    String name = tokens.next();
    if (names.size() == Limits.COLUMNS) {
      throw new IOException("it has more than " + Limits.COLUMNS + " columns");
    }
    names.add(name);
    if (tokens.take('{')) {
      attributes.add(new Attribute(CellKind.NOMINAL, tokens.take('}') ? "" : tokens.next(), null));
      return;
    }
    String type = Ascii.toLowerCase(tokens.next());
    attributes.add(
        switch (type) {
          case "numeric", "real", "integer" -> new Attribute(CellKind.NUMBER, "0", null);
          case "string" -> new Attribute(CellKind.STRING, "", null);
          case "date" -> new Attribute(CellKind.DATE, "", dateFormat(tokens));
          default ->
              throw tokens.invalid(
                  "column '" + name + "' is of the type '" + type + "', which is not read");
        });
  }

  /** The format is defined by the patterns of this class. */
  private static DateFormat dateFormat(ArffTokens tokens) throws IOException {
    String pattern = tokens.hasNext() ? tokens.next() : "yyyy-MM-dd'T'HH:mm:ss";
    try {
      DateFormat format = new SimpleDateFormat(pattern, Locale.US);
      GregorianCalendar calendar = new GregorianCalendar(TimeZone.getTimeZone("UTC"), Locale.US);
      calendar.setLenient(false);
      format.setCalendar(calendar);
      return format;
    } catch (IllegalArgumentException e) {
      throw tokens.invalid("'" + pattern + "' is not a pattern of dates");
    }
  }

  @Override
  public @Nullable Line next() throws IOException {
    ArffTokens tokens = nextTokens();
    if (tokens == null) {
      return null;
    }
    Limits.checkCells(text.length(), ++rows, names.size());
    TypedCells cells = new TypedCells(names.size());
    if (tokens.take('{')) {
      readSparse(tokens, cells);
    } else {
      for (int column = 0; column < names.size(); column++) {
        if (!tokens.hasNext()) {
          String columns = Words.count(names.size(), "column");
          throw tokens.invalid("it has " + Words.count(column, "value") + " for " + columns);
        }
        read(tokens, column, cells);
      }
    }
    if (tokens.take('{')) {
      notes.add(
          "the weights in braces at the ends of rows are not read; a column can hold weights");
    } else if (tokens.hasNext()) {
      throw tokens.invalid("it has more values than the " + Words.count(names.size(), "column"));
    }
    return cells.toLine(text.number());
  }

  private void readSparse(ArffTokens tokens, TypedCells cells) throws IOException {
    for (int column = 0; column < names.size(); column++) {
      Attribute attribute = attributes.get(column);
      cells.set(column, attribute.kind(), 0, attribute.zero());
    }
    while (!tokens.take('}')) {
      Integer column = Ints.tryParse(tokens.next());
      if (column == null || column < 0 || column >= names.size()) {
        throw tokens.invalid("an index is not that of a column");
      }
      read(tokens, column, cells);
    }
  }

  private void read(ArffTokens tokens, int column, TypedCells cells) throws IOException {
    Attribute attribute = attributes.get(column);
    String word = tokens.next();
    if (word.equals("?") && !tokens.wasQuoted()) {
      cells.setText(column, attribute.kind().hasValue() ? CellKind.STRING : attribute.kind(), "");
    } else if (attribute.kind().hasValue()) {
      Double value =
          attribute.dates() == null ? Doubles.tryParse(word) : seconds(attribute.dates(), word);
      if (value == null) {
        throw tokens.invalid(
            "'" + Words.brief(word) + "' is not of the type of column '" + names.get(column) + "'");
      }
      cells.set(column, attribute.kind(), value, word);
    } else {
      cells.setText(column, attribute.kind(), word);
    }
  }

  /** Weka ignores what follows the pattern, so files have a zone or a fraction that it does not. */
  private static @Nullable Double seconds(DateFormat format, String word) {
    ParsePosition position = new ParsePosition(0);
    Date date = format.parse(word, position);
    if (date != null
        && (position.getIndex() == word.length()
            || word.substring(position.getIndex()).equals("Z"))) {
      return date.toInstant().toEpochMilli() / 1e3;
    }
    DateParts iso = Dates.parts(word);
    return iso == null || iso.swaps() || iso.shortYear()
        ? null
        : iso.seconds(true, DateParts.FIRST_YEAR, false);
  }

  @Override
  public Optional<List<String>> keys() {
    return Optional.of(names);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
