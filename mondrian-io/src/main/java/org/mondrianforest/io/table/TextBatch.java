package org.mondrianforest.io.table;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.DataException;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.text.CellKind;
import org.mondrianforest.io.text.Line;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ReadingRule;
import org.mondrianforest.naming.RowOrigin;
import org.mondrianforest.spelling.MissingTokens;

/** Rows of text that have not been parsed yet. */
final class TextBatch {
  private final List<TextBuffer> columns = new ArrayList<>();
  private final TableBody body;
  private final TypeInference inference;
  private final BitSet wanted = new BitSet();
  private final ImmutableIntArray.Builder lines = ImmutableIntArray.builder();

  /** The error of each row that has a bad cell. */
  private final NavigableMap<Integer, Supplier<DataException>> faults = new TreeMap<>();

  private int rows;
  private long bytes;

  /** Starts a batch of the rows of a body. */
  TextBatch(TableBody body, TypeInference inference) {
    this.body = body;
    this.inference = inference;
  }

  void add(Line line) {
    widen();
    boolean sparse = body.isSparse();
    for (int j = wanted.nextSetBit(0); j >= 0; j = wanted.nextSetBit(j + 1)) {
      String cell = line.cell(j);
      CellKind kind = line.kind(j);
      if (kind != CellKind.TEXT) {
        columns.get(j).add(cell, kind, line.value(j));
      } else if (sparse) {
        columns.get(j).add("", CellKind.NUMBER, 0);
      } else {
        columns.get(j).add(cell);
      }
      bytes += cell.length() + (kind == CellKind.TEXT && !sparse ? 12 : 24);
    }
    lines.add(Ints.saturatedCast(line.number()));
    bytes += 4L * (columns.size() + 1);
    rows++;
  }

  private void widen() {
    while (columns.size() < inference.names().size()) {
      String name = inference.names().get(columns.size());
      wanted.set(
          columns.size(), !inference.typing().skips(name) || inference.typing().copies(name));
      TextBuffer cells = new TextBuffer(body.isSparse() ? 0 : rows);
      while (cells.size() < rows) {
        cells.add("", CellKind.NUMBER, 0);
      }
      columns.add(cells);
    }
  }

  int rows() {
    return rows;
  }

  /** Returns about how much memory the text and its columns take. */
  long bytes() {
    return bytes;
  }

  /** Parses the rows. If one is bad and may not be skipped, earlier rows go to {@code before}. */
  Table read(List<ColumnFormat> formats, Consumer<Table> before) {
    return withoutFaults(parse(formats), before);
  }

  /**
   * Parses the last batch, without any row of totals. Predictions keep that row, to line up with
   * the file.
   */
  Table readLast(List<ColumnFormat> formats, TotalsRow totals) {
    Table table = parse(formats);
    Typing typing = inference.given();
    if (table.rows() > 0
        && !typing.readsOnlyInputs()
        && typing.hints().rules().contains(ReadingRule.TOTALS_ROW)
        && totals.endsInTotals(table, endsInTotal())) {
      body.note("skipped the last row, which holds the totals of the rows above it");
      faults.remove(table.rows() - 1);
      table = table.slice(0, table.rows() - 1);
    }
    return withoutFaults(table, before -> {});
  }

  private Table parse(List<ColumnFormat> formats) {
    widen();
    ImmutableIntArray starts = lines.build();
    RowOrigin origin = body.origin(starts::get, inference.hints(formats, body.delimiter()));
    ColumnFormat.Faults recorder =
        (row, column, problem) -> faults.putIfAbsent(row, () -> origin.error(row, column, problem));
    List<Column> typed = new ArrayList<>();
    List<Column> written = new ArrayList<>();
    Set<String> inputs = Set.copyOf(inference.typing().inputs());
    for (int j = 0; j < columns.size(); j++) {
      String name = inference.names().get(j);
      TextBuffer cells = columns.get(j);
      MissingTokens missing =
          inference.typing().hints().of(name, ColumnHint.NumericLabels.class).isPresent()
              ? inference.missing().asAmongNumbers()
              : inference.missing();
      typed.add(
          wanted.get(j)
              ? formats.get(j).read(name, cells, missing, recorder)
              : CategoryColumn.of(name, rows, row -> ""));
      if (wanted.get(j)
          && !missing.inDigits()
          && inference.typing().names().contains(name)
          && !inputs.contains(name)) {
        noteMissingLabels(typed.get(j), cells);
      }
      if (inference.typing().copies(name)) {
        written.add(CategoryColumn.of(name, rows, cells::get));
      }
    }
    return Table.of(typed, rows, origin).withWritten(written);
  }

  /** NA may be North America, so the user is told where a named column of labels loses it. */
  private void noteMissingLabels(Column column, TextBuffer cells) {
    IntPredicate isLost = row -> column.isMissing(row) && cells.written(row).equals("NA");
    if (column instanceof CategoryColumn && IntStream.range(0, rows).anyMatch(isLost)) {
      body.note(
          "'NA' in column '%s' is read as a missing value; if it is a label, name other words for"
              + " that with %s",
          column.name(), Setting.MISSING);
    }
  }

  private Table withoutFaults(Table parsed, Consumer<Table> before) {
    Table table = body.mayOmitKeys() ? withAbsentKeys(parsed) : parsed;
    if (faults.isEmpty()) {
      return table;
    }
    if (!body.skipsBadRows()) {
      before.accept(table.slice(0, faults.firstKey()));
    }
    faults.values().forEach(fault -> body.reject(fault.get()));
    return table.select(
        IntStream.range(0, table.rows()).filter(row -> !faults.containsKey(row)).toArray());
  }

  /**
   * Adds the inputs that no JSON row has as missing, so a row reads the same alone or in a file.
   */
  private Table withAbsentKeys(Table table) {
    Set<String> inputs = inference.given().inputs();
    List<String> absent = inputs.stream().filter(name -> table.find(name).isEmpty()).toList();
    if (absent.isEmpty() || absent.size() == inputs.size()) {
      return table;
    }
    body.note("no row has %s, which are read as missing", Words.list(absent));
    List<Column> all = new ArrayList<>(table.columns());
    absent.forEach(name -> all.add(CategoryColumn.of(name, table.rows(), row -> "")));
    Stream<Column> written = table.columns().stream().map(Column::name).map(table::asWritten);
    return table.withColumns(all).withWritten(written.toList());
  }

  /** Tells whether a cell of the last row has a word such as Total. */
  private boolean endsInTotal() {
    return rows > 0
        && wanted.stream().anyMatch(j -> TotalsRow.isLabel(columns.get(j).written(rows - 1)));
  }
}
