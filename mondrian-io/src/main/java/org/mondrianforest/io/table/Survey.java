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
import org.mondrianforest.io.text.Choices;
import org.mondrianforest.io.text.Line;
import org.mondrianforest.spelling.Habits;

/** Looks at rows, and decides from them how each column is to be read. */
final class Survey {
  private final String file;
  private final Choices choices;
  private final Gaps gaps;
  private final Typing given;
  private final Consumer<String> notes;
  private final List<String> names = new ArrayList<>();
  private final List<@Nullable Census> censuses = new ArrayList<>();
  private final Map<Integer, ColumnType> fixed = new HashMap<>();
  private Typing typing;

  Survey(String file, Choices choices, Typing typing, Consumer<String> notes) {
    this.file = file;
    this.choices = choices;
    this.gaps = Gaps.of(choices, typing);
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
        censuses.add(
            typing.skips(name) || typing.typeOf(name).equals(Optional.of(ColumnType.CATEGORY))
                ? null
                : new Census(gaps));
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
    for (int j = 0; j < censuses.size(); j++) {
      Census census = censuses.get(j);
      if (census != null) {
        census.add(line.cell(j), line.number());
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
      Census census = censuses.get(j);
      if (census != null && type(j) == ColumnType.NUMBER) {
        census.decimal().ifPresent(marks::add);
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
    Census census = censuses.get(column);
    return census == null
        ? ColumnType.CATEGORY
        : typing
            .typeOf(names.get(column))
            .orElseGet(() -> fixed.getOrDefault(column, census.type()));
  }

  private ColumnFormat format(int column, Optional<Character> common, char delimiter) {
    Census census = censuses.get(column);
    String name = names.get(column);
    ColumnType type = type(column);
    boolean inferred = typing.typeOf(name).isEmpty();
    if (census == null) {
      return new ColumnFormat(type, '.', true, false);
    }
    if (inferred && type == ColumnType.CATEGORY) {
      census.mixture().ifPresent(words -> notes.accept("column '" + name + "' " + words));
    }
    char decimal =
        type != ColumnType.NUMBER
            ? '.'
            : choices
                .decimal()
                .or(census::decimal)
                .or(() -> common)
                .or(
                    () ->
                        census
                            .doubtfulNumber()
                            .flatMap(
                                doubt ->
                                    habit(
                                        name,
                                        doubt,
                                        Map.of(delimiter + ".", '.', delimiter + ",", ','))))
                .orElseGet(
                    () ->
                        census
                            .doubtfulNumber()
                            .map(doubt -> usualMark(name, doubt, delimiter))
                            .orElse('.'));
    Optional<Boolean> dayFirst =
        choices
            .dayFirst()
            .or(census::dayFirst)
            .or(
                () ->
                    census
                        .doubtfulDate()
                        .flatMap(doubt -> habit(name, doubt, Map.of("dmy", true, "mdy", false))));
    if (type == ColumnType.DATE && dayFirst.isEmpty() && census.doubtfulDate().isPresent()) {
      throw doubt(
          name,
          census.doubtfulDate().get(),
          "the day or the month first; say which with --date-order dmy or --date-order mdy");
    }
    return new ColumnFormat(type, decimal, dayFirst.orElse(true), inferred);
  }

  /**
   * Settles a doubt as the training file did, if its note on the column is one of some meanings.
   */
  private <T> Optional<T> habit(String column, Census.Doubt doubt, Map<String, T> meanings) {
    Optional<T> meaning =
        Optional.ofNullable(meanings.get(typing.habits().byColumn().getOrDefault(column, "")));
    meaning.ifPresent(
        found ->
            notes.accept(
                "'"
                    + doubt.text()
                    + "' in column '"
                    + column
                    + "' could be read two ways, and is read as in training"));
    return meaning;
  }

  Gaps gaps() {
    return gaps;
  }

  /**
   * Returns what a later file may need to know. A decimal mark is noted with the delimiter that it
   * went with.
   */
  Habits habits(List<ColumnFormat> formats, char delimiter) {
    Map<String, String> byColumn = new LinkedHashMap<>();
    for (int j = 0; j < formats.size(); j++) {
      Census census = censuses.get(j);
      ColumnFormat format = formats.get(j);
      if (census != null
          && format.type() == ColumnType.DATE
          && (census.dayFirst().isPresent() || census.doubtfulDate().isPresent())) {
        byColumn.put(names.get(j), format.dayFirst() ? "dmy" : "mdy");
      } else if (census != null
          && format.type() == ColumnType.NUMBER
          && (format.decimal() == ','
              || (delimiter == ';' && census.decimal().isPresent())
              || (delimiter != ',' && census.doubtfulNumber().isPresent()))) {
        byColumn.put(names.get(j), "" + delimiter + format.decimal());
      }
    }
    return new Habits(choices.missing().<List<String>>map(List::copyOf), byColumn);
  }

  /**
   * Semicolons go with either mark. Other files have a point, though between tabs a comma is in
   * doubt.
   */
  private char usualMark(String column, Census.Doubt doubt, char delimiter) {
    boolean comma = doubt.text().contains(",");
    if (delimiter == ';' || (comma && delimiter != ',')) {
      throw doubt(
          column,
          doubt,
          "decimals or thousands; name the decimal mark with --decimal point or --decimal comma");
    }
    if (comma) {
      notes.accept(
          "in column '"
              + column
              + "', the comma of '"
              + doubt.text()
              + "' is read as thousands; --decimal comma says otherwise");
    }
    return '.';
  }

  private DataException doubt(String column, Census.Doubt doubt, String readings) {
    return new DataException(
        file
            + ", line "
            + doubt.line()
            + ", column '"
            + column
            + "': '"
            + doubt.text()
            + "' could have "
            + readings);
  }

  /** Tells whether the rows so far leave nothing about a column's format open. */
  boolean isSettled(int column, ColumnFormat format) {
    Census census = censuses.get(column);
    if (census == null || (format.type() == ColumnType.CATEGORY && !census.isEmpty())) {
      return true;
    }
    return format.type() == ColumnType.DATE
        ? census.dayFirst().isPresent() || census.doubtfulDate().isPresent()
        : census.decimal().isPresent() || census.doubtfulNumber().isPresent();
  }

  /**
   * Fixes the types of the columns that have had a value, so that later rows cannot change them.
   */
  void fixTypes() {
    for (int j = 0; j < names.size(); j++) {
      Census census = censuses.get(j);
      if (census != null && !census.isEmpty()) {
        fixed.putIfAbsent(j, census.type());
      }
    }
  }
}
