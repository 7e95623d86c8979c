package org.mondrianforest.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.text.Line;
import org.mondrianforest.io.text.ReadSettings;
import org.mondrianforest.naming.ParseHints;

/** Looks at rows, and decides from them how each column is to be read. */
final class TypeInference {
  private final String file;
  private final ReadSettings settings;
  private final MissingTokens missing;
  private final Typing given;
  private final Consumer<String> notes;
  private final List<String> names = new ArrayList<>();
  private final List<@Nullable ColumnTypeCounts> typeCounts = new ArrayList<>();
  private final Map<Integer, ColumnType> fixed = new HashMap<>();
  private Typing typing;

  TypeInference(String file, ReadSettings settings, Typing typing, Consumer<String> notes) {
    this.file = file;
    this.settings = settings;
    this.missing = MissingTokens.of(settings, typing);
    this.given = typing;
    this.typing = typing;
    this.notes = notes;
  }

  /** Takes on the columns that are new. */
  void meet(List<String> all) {
    if (all.size() > names.size()) {
      typing = given.spelledAs(List.copyOf(all));
      for (String name : all.subList(names.size(), all.size())) {
        names.add(name);
        typeCounts.add(
            typing.skips(name) || typing.typeOf(name).equals(Optional.of(ColumnType.CATEGORY))
                ? null
                : new ColumnTypeCounts(missing));
      }
    }
  }

  List<String> names() {
    return names;
  }

  /** Returns the typing, with its columns named as the file spells them. */
  Typing typing() {
    return typing;
  }

  void add(Line line) {
    for (int j = 0; j < typeCounts.size(); j++) {
      ColumnTypeCounts counts = typeCounts.get(j);
      if (counts != null) {
        counts.add(line.cell(j), line.number());
      }
    }
  }

  /**
   * Returns each column's format.
   *
   * @param settled formats that earlier rows were read by, which stand; or null for a column still
   *     open
   * @throws DataException if a value reads two ways, and nothing shows which is meant
   */
  List<ColumnFormat> formats(char delimiter, IntFunction<@Nullable ColumnFormat> settled) {
    Set<Character> marks = new HashSet<>();
    for (int j = 0; j < names.size(); j++) {
      ColumnTypeCounts counts = typeCounts.get(j);
      if (counts != null && type(j) == ColumnType.NUMBER) {
        counts.decimal().ifPresent(marks::add);
      }
    }
    Optional<Character> common = marks.size() == 1 ? marks.stream().findFirst() : Optional.empty();
    return IntStream.range(0, names.size())
        .mapToObj(
            j ->
                Objects.requireNonNullElseGet(settled.apply(j), () -> format(j, common, delimiter)))
        .toList();
  }

  private ColumnType type(int column) {
    ColumnTypeCounts counts = typeCounts.get(column);
    return counts == null
        ? ColumnType.CATEGORY
        : typing
            .typeOf(names.get(column))
            .orElseGet(() -> fixed.getOrDefault(column, counts.type()));
  }

  private ColumnFormat format(int column, Optional<Character> common, char delimiter) {
    ColumnTypeCounts counts = typeCounts.get(column);
    String name = names.get(column);
    ColumnType type = type(column);
    boolean inferred = typing.typeOf(name).isEmpty();
    if (counts == null) {
      return new ColumnFormat(type, '.', true, false);
    }
    if (inferred && type == ColumnType.CATEGORY) {
      counts.mixture().ifPresent(words -> notes.accept("column '" + name + "' " + words));
    }
    char decimal =
        type != ColumnType.NUMBER
            ? '.'
            : settings
                .decimal()
                .or(counts::decimal)
                .or(() -> common)
                .or(
                    () ->
                        counts
                            .ambiguousNumber()
                            .flatMap(
                                ambiguity ->
                                    fromHints(
                                        name,
                                        ambiguity,
                                        Map.of(delimiter + ".", '.', delimiter + ",", ','))))
                .orElseGet(
                    () ->
                        counts
                            .ambiguousNumber()
                            .map(ambiguity -> usualMark(name, ambiguity, delimiter))
                            .orElse('.'));
    Optional<Boolean> dayFirst =
        settings
            .dayFirst()
            .or(counts::dayFirst)
            .or(
                () ->
                    counts
                        .ambiguousDate()
                        .flatMap(
                            ambiguity ->
                                fromHints(name, ambiguity, Map.of("dmy", true, "mdy", false))));
    if (type == ColumnType.DATE && dayFirst.isEmpty() && counts.ambiguousDate().isPresent()) {
      throw ambiguity(
          name,
          counts.ambiguousDate().get(),
          "the day or the month first; say which with --date-order dmy or --date-order mdy");
    }
    return new ColumnFormat(type, decimal, dayFirst.orElse(true), inferred);
  }

  /**
   * Settles a doubt as the training file did, if its note on the column is one of some meanings.
   */
  private <T> Optional<T> fromHints(
      String column, ColumnTypeCounts.Ambiguity ambiguity, Map<String, T> meanings) {
    Optional<T> meaning =
        Optional.ofNullable(meanings.get(typing.hints().byColumn().getOrDefault(column, "")));
    meaning.ifPresent(
        found ->
            notes.accept(
                "'"
                    + ambiguity.text()
                    + "' in column '"
                    + column
                    + "' could be read two ways, and is read as in training"));
    return meaning;
  }

  MissingTokens missing() {
    return missing;
  }

  /**
   * Returns what a later file may need to know. A decimal mark is noted with the delimiter that it
   * went with.
   */
  ParseHints hints(List<ColumnFormat> formats, char delimiter) {
    Map<String, String> byColumn = new LinkedHashMap<>();
    for (int j = 0; j < formats.size(); j++) {
      ColumnTypeCounts counts = typeCounts.get(j);
      ColumnFormat format = formats.get(j);
      if (counts != null
          && format.type() == ColumnType.DATE
          && (counts.dayFirst().isPresent() || counts.ambiguousDate().isPresent())) {
        byColumn.put(names.get(j), format.dayFirst() ? "dmy" : "mdy");
      } else if (counts != null
          && format.type() == ColumnType.NUMBER
          && (format.decimal() == ','
              || (delimiter == ';' && counts.decimal().isPresent())
              || (delimiter != ',' && counts.ambiguousNumber().isPresent()))) {
        byColumn.put(names.get(j), "" + delimiter + format.decimal());
      }
    }
    return new ParseHints(settings.missing().<List<String>>map(List::copyOf), byColumn);
  }

  /**
   * Semicolons go with either mark. Other files have a point, though between tabs a comma is in
   * doubt.
   */
  private char usualMark(String column, ColumnTypeCounts.Ambiguity ambiguity, char delimiter) {
    boolean comma = ambiguity.text().contains(",");
    if (delimiter == ';' || (comma && delimiter != ',')) {
      throw ambiguity(
          column,
          ambiguity,
          "decimals or thousands; name the decimal mark with --decimal point or --decimal comma");
    }
    if (comma) {
      notes.accept(
          "in column '"
              + column
              + "', the comma of '"
              + ambiguity.text()
              + "' is read as thousands; --decimal comma says otherwise");
    }
    return '.';
  }

  private DataException ambiguity(
      String column, ColumnTypeCounts.Ambiguity ambiguity, String readings) {
    return new DataException(
        file
            + ", line "
            + ambiguity.line()
            + ", column '"
            + column
            + "': '"
            + ambiguity.text()
            + "' could have "
            + readings);
  }

  /** Tells whether the rows so far leave nothing about a column's format open. */
  boolean isSettled(int column, ColumnFormat format) {
    ColumnTypeCounts counts = typeCounts.get(column);
    if (counts == null || (format.type() == ColumnType.CATEGORY && !counts.isEmpty())) {
      return true;
    }
    return format.type() == ColumnType.DATE
        ? counts.dayFirst().isPresent() || counts.ambiguousDate().isPresent()
        : counts.decimal().isPresent() || counts.ambiguousNumber().isPresent();
  }

  /**
   * Fixes the types of the columns that have had a value, so that later rows cannot change them.
   */
  void fixTypes() {
    for (int j = 0; j < names.size(); j++) {
      ColumnTypeCounts counts = typeCounts.get(j);
      if (counts != null && !counts.isEmpty()) {
        fixed.putIfAbsent(j, counts.type());
      }
    }
  }
}
