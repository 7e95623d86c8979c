package org.mondrianforest.io.table;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.text.CellKind;
import org.mondrianforest.io.text.Line;
import org.mondrianforest.message.Setting;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.RowOrigin;
import org.mondrianforest.spelling.MissingTokens;

/** Rows of text that have not been parsed yet. */
final class TextBatch {
  private final List<TextBuffer> columns = new ArrayList<>();
  private final TableBody body;
  private final BitSet wanted = new BitSet();
  private final ImmutableIntArray.Builder lines = ImmutableIntArray.builder();
  private int rows;
  private long bytes;

  /** Starts a batch of the rows of a body. */
  TextBatch(TableBody body) {
    this.body = body;
  }

  void add(Line line, TypeInference inference) {
    widen(inference);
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

  private void widen(TypeInference inference) {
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

  /** Parses the rows, and puts the error of each row with a bad cell into {@code faults}. */
  Table read(
      TypeInference inference,
      List<ColumnFormat> formats,
      Map<Integer, Supplier<DataException>> faults) {
    widen(inference);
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
    if (column instanceof CategoryColumn) {
      IntStream.range(0, rows)
          .filter(column::isMissing)
          .mapToObj(cells::written)
          .filter(word -> word.equals("NA"))
          .findFirst()
          .ifPresent(
              word ->
                  body.note(
                      "'%s' in column '%s' is read as a missing value; if it is a label, name other"
                          + " words for that with %s",
                      word, column.name(), Setting.MISSING));
    }
  }

  /** Tells whether a cell of the last row has a word such as Total. */
  boolean endsInTotal() {
    return rows > 0
        && wanted.stream().anyMatch(j -> TotalsRow.isLabel(columns.get(j).written(rows - 1)));
  }
}
