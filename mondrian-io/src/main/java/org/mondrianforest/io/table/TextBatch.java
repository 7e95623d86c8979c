package org.mondrianforest.io.table;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.naming.ReadingRule;
import org.mondrianforest.naming.RowOrigin;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.ValueFormat;

/** Rows of text that have not been parsed yet. */
final class TextBatch {
  // A column of numbers keeps up to so many spellings. In a wide table it has its share of all,
  // unless it was named.
  private static final int MAX_SPELLINGS = 2000;
  private static final int MIN_SPELLINGS = 50;
  private static final int ALL_SPELLINGS = 200_000;

  /** Less text than this is parsed sooner than a thread starts. */
  private static final int BYTES_TO_SHARE = 1 << 18;

  private final List<TextBuffer> columns = new ArrayList<>();

  /** In a sparse table, the row of each cell of each column. */
  private final List<ImmutableIntArray.Builder> cellRows = new ArrayList<>();

  private final TableBody body;
  private final TypeInference inference;
  private final Workers workers;
  private final BitSet wanted = new BitSet();
  private final ImmutableIntArray.Builder lines = ImmutableIntArray.builder();

  /** The error of each row that has a bad cell. */
  private final NavigableMap<Integer, Supplier<DataException>> faults = new TreeMap<>();

  /** How many columns a model reads, which it takes with a value in each row. */
  private final int inputs;

  private int rows;
  private long bytes;

  /** Starts a batch of the rows of a body. */
  TextBatch(TableBody body, TypeInference inference, Workers workers) {
    this.body = body;
    this.workers = workers;
    this.inference = inference;
    inputs = inference.given().inputs().size();
  }

  void add(Line line) {
    widen();
    if (body.isSparse()) {
      for (int i = 0; i < line.places().length(); i++) {
        if (wanted.get(line.column(i))) {
          add(line, i);
          cellRows.get(line.column(i)).add(rows);
        }
      }
    } else {
      for (int j = wanted.nextSetBit(0); j >= 0; j = wanted.nextSetBit(j + 1)) {
        add(line, j);
      }
    }
    lines.add(Ints.saturatedCast(line.number()));
    bytes += 4L * (1 + (body.isSparse() ? line.places().length() + 2 * inputs : columns.size()));
    rows++;
  }

  private void add(Line line, int index) {
    String cell = line.cell(index);
    CellKind kind = line.kind(index);
    if (kind == CellKind.TEXT) {
      columns.get(line.column(index)).add(cell);
    } else {
      columns.get(line.column(index)).add(cell, kind, line.value(index));
    }
    bytes += cell.length() + (kind == CellKind.TEXT ? 12 : 24);
  }

  private void widen() {
    while (columns.size() < inference.names().size()) {
      String name = inference.names().get(columns.size());
      wanted.set(
          columns.size(), !inference.typing().skips(name) || inference.typing().copies(name));
      columns.add(new TextBuffer(body.isSparse() ? 0 : rows));
      cellRows.add(ImmutableIntArray.builder(0));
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
  Table read(List<ValueFormat> formats, ParseHints hints, Consumer<Table> before) {
    return withoutFaults(parse(formats, hints), before);
  }

  /**
   * Parses the last batch, without any row of totals. Predictions keep that row, to line up with
   * the file.
   */
  Table readLast(List<ValueFormat> formats, ParseHints hints, TotalsRow totals) {
    Table table = parse(formats, hints);
    Typing typing = inference.given();
    if (table.rows() > 0
        && !typing.readsOnlyInputs()
        && typing.hints().rules().contains(ReadingRule.TOTALS_ROW)
        && totals.endsInTotals(table, endsInTotal())) {
      body.notes().add("skipped the last row, which holds the totals of the rows above it");
      faults.remove(table.rows() - 1);
      table = table.slice(0, table.rows() - 1);
    }
    return withoutFaults(table, before -> {});
  }

  private Table parse(List<ValueFormat> formats, ParseHints hints) {
    widen();
    ImmutableIntArray starts = lines.build();
    RowOrigin origin = body.origin(starts::get, hints);
    CategoryColumn skipped = CategoryColumn.of("", rows, row -> "");
    Set<String> read = Set.copyOf(inference.typing().inputs());
    Parsed[] parsed = new Parsed[columns.size()];
    Workers threads = bytes < BYTES_TO_SHARE ? Workers.ALONE : workers;
    threads.forEach(
        parsed.length, j -> parsed[j] = wanted.get(j) ? parse(j, formats.get(j), read) : null);
    List<Column> typed = new ArrayList<>();
    List<Column> written = new ArrayList<>();
    for (int j = 0; j < parsed.length; j++) {
      String name = inference.names().get(j);
      if (!wanted.get(j)) {
        typed.add(skipped.renamed(name));
        continue;
      }
      TextBuffer cells = columns.get(j);
      int[] places = cellRows.get(j).build().toArray();
      parsed[j].notes().forEach(note -> body.notes().add("%s", note));
      ColumnReader reader = parsed[j].reader();
      reader.faults().stream()
          .forEach(
              cell -> {
                int row = body.isSparse() ? places[cell] : cell;
                faults.putIfAbsent(row, () -> origin.error(row, name, reader.problem(cells, cell)));
              });
      typed.add(withZeros(withText(parsed[j].column(), j, formats.get(j)), places));
      if (!missingIn(name).inDigits()
          && inference.typing().names().contains(name)
          && !read.contains(name)) {
        noteMissingLabels(typed.get(j), cells);
      }
      if (inference.typing().copies(name)) {
        written.add(withZeros(CategoryColumn.of(name, cells.size(), cells::get), places));
      }
    }
    return Table.of(typed, rows, origin).withWritten(written);
  }

  /** A column as it was parsed, with what is to be told of it in its turn. */
  private record Parsed(Column column, List<Message> notes, ColumnReader reader) {}

  private Parsed parse(int column, ValueFormat format, Set<String> read) {
    String name = inference.names().get(column);
    int spellings =
        inference.typing().names().contains(name) && !read.contains(name)
            ? MAX_SPELLINGS
            : Ints.constrainToRange(ALL_SPELLINGS / columns.size(), MIN_SPELLINGS, MAX_SPELLINGS);
    boolean inferred = inference.typing().typeOf(name).isEmpty();
    List<Message> notes = new ArrayList<>();

    ColumnReader reader =
        new ColumnReader(name, format, inferred, missingIn(name), notes::add, new BitSet());
    return new Parsed(reader.read(columns.get(column), spellings), notes, reader);
  }

  private MissingTokens missingIn(String name) {
    return inference.missing().inColumn(inference.typing().hints().of(name));
  }

  /** Keeps the text of a column that a model may have to read again, in its own way. */
  private Column withText(Column read, int column, ValueFormat format) {
    return read instanceof NumberColumn numbers && inference.isGuessed(column, format)
        ? numbers.madeFrom(
            new NumberColumn.Sources(columns.get(column).asValues(read), format.hints()))
        : read;
  }

  /** Puts the cells of a sparse column in their rows. */
  private Column withZeros(Column cells, int[] places) {
    if (!body.isSparse()) {
      return cells;
    }
    if (cells instanceof NumberColumn numbers) {
      return numbers.spreadOver(rows, places);
    }
    return CategoryColumn.of(
        cells.name(),
        rows,
        row -> {
          int cell = Arrays.binarySearch(places, row);
          return cell < 0 ? "0" : cells.text(cell);
        });
  }

  /** NA may be North America, so the user is told where a named column of labels loses it. */
  private void noteMissingLabels(Column column, TextBuffer cells) {
    IntPredicate isLost = row -> column.isMissing(row) && cells.written(row).equals("NA");
    if (column instanceof CategoryColumn
        && !body.isSparse()
        && IntStream.range(0, rows).anyMatch(isLost)) {
      body.notes()
          .add(
              "'NA' in column '%s' is read as a missing value; if it is a label, name other words"
                  + " for that with %s",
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
    Set<String> read = inference.given().inputs();
    List<String> absent = read.stream().filter(name -> table.find(name).isEmpty()).toList();
    if (absent.isEmpty() || absent.size() == inputs) {
      return table;
    }
    body.notes().add("no row has %s, which are read as missing", Words.list(absent));
    List<Column> all = new ArrayList<>(table.columns());
    absent.forEach(name -> all.add(CategoryColumn.of(name, table.rows(), row -> "")));
    Stream<Column> written = table.columns().stream().map(Column::name).map(table::asWritten);
    return table.withColumns(all).withWritten(written.toList());
  }

  /** Tells whether a cell of the last row has a word such as Total. */
  private boolean endsInTotal() {
    return rows > 0
        && !body.isSparse()
        && wanted.stream().anyMatch(j -> TotalsRow.isLabel(columns.get(j).written(rows - 1)));
  }
}
