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
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Notes;
import org.mondrianforest.io.row.ReadSettings;
import org.mondrianforest.io.table.ColumnTypeCounts.Ambiguity;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ColumnHint.DateOrder;
import org.mondrianforest.naming.ColumnHint.DecimalMark;
import org.mondrianforest.naming.ColumnHint.TimeReading;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.naming.ReadingRule;
import org.mondrianforest.spelling.MissingTokens;

/** Looks at rows, and decides from them how each column is to be read. */
final class TypeInference {
  private final String file;
  private final ReadSettings settings;
  private final MissingTokens missing;
  private final Typing given;
  private final Notes notes;
  private final List<String> names = new ArrayList<>();
  private final List<@Nullable ColumnTypeCounts> typeCounts = new ArrayList<>();
  private final Map<Integer, ColumnType> fixed = new HashMap<>();
  private Typing typing;

  TypeInference(String file, ReadSettings settings, Typing typing, Notes notes) {
    this.file = file;
    this.settings = settings;
    this.missing = MissingTokens.of(settings.missing(), typing.hints());
    this.given = typing;
    this.typing = typing;
    this.notes = notes;
  }

  /** Starts counting for the columns that have not been seen yet. */
  void addColumns(List<String> all) {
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

  /** Returns the typing as it was given. */
  Typing given() {
    return given;
  }

  /** Returns the typing, with its columns named as the file spells them. */
  Typing typing() {
    return typing;
  }

  void add(Line line) {
    int cells = line.places().isEmpty() ? typeCounts.size() : line.places().length();
    for (int i = 0; i < cells; i++) {
      int j = line.column(i);
      ColumnTypeCounts counts = typeCounts.get(j);
      CellKind kind = line.kind(i);
      if (counts != null && kind.hasValue()) {
        counts.addTyped(kind, line.value(i), line.cell(i));
      } else if (counts != null) {
        counts.add(
            line.cell(i),
            line.number(),
            kind == CellKind.TEXT || typing.typeOf(names.get(j)).isPresent());
      }
    }
  }

  /**
   * Returns each column's format.
   *
   * @param settled the format that earlier rows have fixed for a column, or null if there is none
   * @throws DataException if a value is ambiguous, and nothing shows which reading is meant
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
    if (counts == null) {
      return ColumnType.CATEGORY;
    }
    return typing
        .typeOf(names.get(column))
        .orElseGet(() -> fixed.getOrDefault(column, counts.type()));
  }

  private ColumnFormat format(int column, Optional<Character> common, char delimiter) {
    ColumnTypeCounts counts = typeCounts.get(column);
    String name = names.get(column);
    ColumnType type = type(column);
    boolean inferred = typing.typeOf(name).isEmpty();
    if (counts == null) {
      return new ColumnFormat(type, '.', true, false, Optional.empty());
    }
    if (inferred && type == ColumnType.CATEGORY) {
      counts.mixture().ifPresent(words -> notes.add("column '%s' %s", name, words));
    }
    char decimal = type == ColumnType.NUMBER ? decimal(name, counts, common, delimiter) : '.';
    Optional<Boolean> dayFirst = settings.dayFirst().or(counts::dayFirst);
    Ambiguity date = counts.ambiguousDate().orElse(null);
    if (dayFirst.isEmpty() && date != null) {
      dayFirst =
          asInTraining(name, date, typing.hints().of(name, DateOrder.class))
              .map(DateOrder.DAY_FIRST::equals);
      if (dayFirst.isEmpty() && type == ColumnType.DATE && inferred && counts.hasStrings()) {
        notes.add(
            "column '%s' has strings such as '%s', and is read as categories; %s reads them as"
                + " dates",
            name, date.text(), Setting.DATE_ORDER);
        return new ColumnFormat(ColumnType.CATEGORY, '.', true, true, Optional.empty());
      }
      if (dayFirst.isEmpty() && type == ColumnType.DATE) {
        String advice = "the day or the month first; say which with %s or %s";
        throw error(name, date, Message.of(advice, Setting.DATE_ORDER_DMY, Setting.DATE_ORDER_MDY));
      }
    }
    Optional<TimeReading> times =
        type == ColumnType.NUMBER ? times(name, counts) : Optional.empty();
    return new ColumnFormat(type, decimal, dayFirst.orElse(true), inferred, times);
  }

  private char decimal(
      String column, ColumnTypeCounts counts, Optional<Character> common, char delimiter) {
    Optional<Character> shown = settings.decimal().or(counts::decimal);
    Ambiguity cell = counts.ambiguousNumber().orElse(null);
    if (shown.isPresent() || cell == null) {
      return shown.or(() -> common).orElse('.');
    }
    Optional<Character> known = rememberedMark(column, cell, delimiter).or(() -> common);
    return known.orElseGet(() -> guessMark(column, cell, delimiter));
  }

  private Optional<TimeReading> times(String column, ColumnTypeCounts counts) {
    Optional<TimeReading> remembered = typing.hints().of(column, TimeReading.class);
    if (remembered.isPresent()
        || !typing.hints().rules().contains(ReadingRule.TIMES)
        || !counts.holdsTimes()) {
      return remembered;
    }
    TimeReading reading = counts.times().reading(column);
    String units = reading == TimeReading.HOURS ? "hours and minutes" : "minutes and seconds";
    String note = "in column '%s', '%s' is read as %s, and held in seconds";
    counts.times().ambiguous().ifPresent(cell -> notes.add(note, column, cell, units));
    return Optional.of(reading);
  }

  /**
   * Returns the mark that a column had in a training file with the same delimiter. A plain point
   * needs no note.
   */
  private Optional<Character> rememberedMark(String column, Ambiguity cell, char delimiter) {
    Optional<DecimalMark> hint = typing.hints().of(column, DecimalMark.class);
    Optional<Character> mark =
        hint.filter(known -> known.delimiter() == delimiter).map(DecimalMark::mark);
    boolean plain = delimiter != ';' && !cell.text().contains(",") && mark.equals(Optional.of('.'));
    return plain ? mark : asInTraining(column, cell, mark);
  }

  /** Notes that an ambiguous cell is read by a hint, if there is one, and returns that. */
  private <T> Optional<T> asInTraining(String column, Ambiguity cell, Optional<T> hint) {
    if (hint.isPresent()) {
      notes.add(
          "'%s' in column '%s' could be read two ways, and is read as in training",
          cell.text(), column);
    }
    return hint;
  }

  MissingTokens missing() {
    return missing;
  }

  /** Returns hints for parsing later files. A decimal mark is recorded with its delimiter. */
  ParseHints hints(List<ColumnFormat> formats, char delimiter) {
    Map<String, ColumnHint> byColumn = new LinkedHashMap<>();
    for (int j = 0; j < formats.size(); j++) {
      ColumnTypeCounts counts = typeCounts.get(j);
      ColumnFormat format = formats.get(j);
      if (counts != null && format.type() == ColumnType.DATE && isSettled(j, format)) {
        byColumn.put(names.get(j), format.dayFirst() ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
      } else if (format.times().isPresent()) {
        byColumn.put(names.get(j), format.times().get());
      } else if (counts != null
          && format.type() == ColumnType.NUMBER
          && (format.decimal() == ','
              || counts.decimal().isPresent()
              || counts.ambiguousNumber().isPresent())) {
        byColumn.put(names.get(j), new DecimalMark(delimiter, format.decimal()));
      }
    }
    return new ParseHints(
        settings.missing().<List<String>>map(List::copyOf), byColumn, ParseHints.NONE.rules());
  }

  /**
   * Chooses the decimal mark of a cell such as 1,234. Without a hint it is a point, but the user is
   * asked in a file of semicolons, and about a comma in a file that is not comma-separated.
   */
  private char guessMark(String column, Ambiguity cell, char delimiter) {

    boolean comma = cell.text().contains(",");
    if (delimiter == ';' || (comma && delimiter != ',')) {
      String advice = "decimals or thousands; name the decimal mark with %s or %s";
      throw error(column, cell, Message.of(advice, Setting.DECIMAL_POINT, Setting.DECIMAL_COMMA));
    }
    if (comma) {
      String note = "in column '%s', the comma of '%s' is read as thousands; %s says otherwise";
      notes.add(note, column, cell.text(), Setting.DECIMAL_COMMA);
    }
    return '.';
  }

  private DataException error(String column, Ambiguity cell, Message readings) {
    String template = "%s, line %s, column '%s': '%s' could have %s";
    return DataException.of(template, file, cell.line(), column, cell.text(), readings);
  }

  /** Tells whether the rows so far fully determine a column's format. */
  boolean isSettled(int column, ColumnFormat format) {
    ColumnTypeCounts counts = typeCounts.get(column);
    if (counts == null
        || format.times().isPresent()
        || (format.type() == ColumnType.CATEGORY && !counts.isEmpty())) {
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
