package org.mondrianforest.io.table;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Typing;
import org.mondrianforest.inference.ColumnEvidence;
import org.mondrianforest.inference.ColumnTypeCounts;
import org.mondrianforest.inference.FormatChoice;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Notes;
import org.mondrianforest.io.row.ReadSettings;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.naming.ReadingRule;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.ValueFormat;

/** Looks at rows, and decides from them how each column is to be read. */
final class TypeInference {
  private final String file;
  private final ReadSettings settings;
  private final MissingTokens missing;
  private final Typing given;
  private final Notes notes;
  private final List<String> names = new ArrayList<>();
  private final List<@Nullable ColumnTypeCounts> typeCounts = new ArrayList<>();

  /** The columns whose type the typing gives. */
  private final BitSet typed = new BitSet();

  /** In a stream, the format of each column that has had a value. */
  private final Map<Integer, ValueFormat> earlier = new HashMap<>();

  /** Those of them that no further value can change. */
  private final BitSet settled = new BitSet();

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
        typed.set(names.size(), typing.typeOf(name).isPresent());
        names.add(name);
        typeCounts.add(
            typing.skips(name) || typing.typeOf(name).equals(Optional.of(ColumnType.CATEGORY))
                ? null
                : new ColumnTypeCounts(name, missing, TotalsRow::isLabel));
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

  MissingTokens missing() {
    return missing;
  }

  void add(Line line) {
    int cells = line.places().isEmpty() ? typeCounts.size() : line.places().length();
    for (int i = 0; i < cells; i++) {
      ColumnTypeCounts counts = typeCounts.get(line.column(i));
      CellKind kind = line.kind(i);
      if (counts == null) {
        continue;
      }
      if (kind == CellKind.TEXT || (!kind.hasValue() && typed.get(line.column(i)))) {
        counts.addText(line.cell(i), line.number());
      } else if (!kind.hasValue() || !kind.isMissing(line.value(i), line.cell(i), missing)) {
        addDeclared(line, i, counts);
      }
    }
  }

  private static void addDeclared(Line line, int index, ColumnTypeCounts counts) {
    switch (line.kind(index)) {
      case NUMBER -> counts.addNumber(line.value(index), line.cell(index));
      case DATE -> counts.addDate();
      case DURATION -> counts.addTime();
      case NOMINAL -> counts.addLabel();
      default -> counts.addString(line.cell(index), line.number());
    }
  }

  private Optional<ColumnEvidence> evidence(int column) {
    ColumnTypeCounts counts = typeCounts.get(column);
    if (counts == null) {
      return Optional.empty();
    }
    String name = names.get(column);
    Optional<ValueFormat> before = Optional.ofNullable(earlier.get(column));
    List<ColumnHint> known = new ArrayList<>(typing.hints().of(name));
    before.ifPresent(format -> known.addAll(format.hints()));
    Optional<ColumnType> type = typing.typeOf(name).or(() -> before.map(ValueFormat::type));
    boolean target = typing.names().contains(name) && !typed.get(column) && !typing.copies(name);
    return Optional.of(
        new ColumnEvidence(
            name, counts, type, target, known, before.isEmpty() && !typing.isOfModel()));
  }

  /**
   * Returns each column's format.
   *
   * @throws DataException if a value is ambiguous, and nothing shows which reading is meant
   */
  List<ValueFormat> formats(char delimiter) {
    List<Optional<ColumnEvidence>> columns =
        IntStream.range(0, names.size()).mapToObj(this::evidence).toList();
    List<Character> marks =
        columns.stream()
            .flatMap(column -> column.flatMap(ColumnEvidence::decimal).stream())
            .distinct()
            .toList();
    Set<ReadingRule> rules = typing.hints().rules();
    FormatChoice choice =
        new FormatChoice(
            file,
            settings.values(),
            rules,
            delimiter,
            marks.stream().findFirst().filter(mark -> marks.size() == 1),
            note -> notes.add("%s", note));
    ValueFormat labels = new ValueFormat(ColumnType.CATEGORY, List.of(), rules);
    return IntStream.range(0, names.size())
        .mapToObj(
            j ->
                settled.get(j)
                    ? requireNonNull(earlier.get(j))
                    : columns.get(j).map(choice::of).orElse(labels))
        .toList();
  }

  /**
   * Fixes what has been chosen for the columns that have had a value, for a stream's later rows.
   */
  void settle(List<ValueFormat> formats) {
    for (int j = settled.nextClearBit(0); j < formats.size(); j = settled.nextClearBit(j + 1)) {
      ColumnEvidence column = evidence(j).orElse(null);
      if (column != null && !column.counts().isEmpty()) {
        earlier.put(j, formats.get(j));
        settled.set(j, column.settles(formats.get(j)));
      }
    }
  }

  /** Tells whether a model might read a column's text in another way than it was read here. */
  boolean isGuessed(int column, ValueFormat format) {
    // Training makes the model from this very reading.
    boolean forTraining = !given.names().isEmpty() && given.inputs().isEmpty();
    return !typing.isOfModel()
        && !forTraining
        && evidence(column).filter(found -> found.isGuessed(format)).isPresent();
  }

  /** Returns hints for parsing later files, given those that the file's own layout adds. */
  ParseHints hints(List<ValueFormat> formats, ListMultimap<String, ColumnHint> ofLayout) {
    ListMultimap<String, ColumnHint> byColumn = LinkedListMultimap.create();
    for (int j = 0; j < formats.size(); j++) {
      byColumn.putAll(names.get(j), formats.get(j).hints());
    }
    byColumn.putAll(ofLayout);
    return new ParseHints(
        settings.missing().<List<String>>map(List::copyOf), byColumn, ParseHints.NONE.rules());
  }
}
