package org.mondrianforest.io.table;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mondrianforest.DataException;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.text.Line;
import org.mondrianforest.naming.RowOrigin;

/** Rows of text that have not been parsed yet. */
final class TextBatch {
  private final List<TextBuffer> columns = new ArrayList<>();
  private final BitSet wanted = new BitSet();
  private final ImmutableIntArray.Builder lines = ImmutableIntArray.builder();
  private int rows;
  private long bytes;

  void add(Line line, TypeInference inference) {
    widen(inference);
    for (int j = wanted.nextSetBit(0); j >= 0; j = wanted.nextSetBit(j + 1)) {
      String cell = line.cell(j);
      columns.get(j).add(cell);
      bytes += cell.length() + 12;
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
      columns.add(new TextBuffer(rows));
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
      String file,
      TypeInference inference,
      List<ColumnFormat> formats,
      char delimiter,
      Map<Integer, Supplier<DataException>> faults) {
    widen(inference);
    ImmutableIntArray starts = lines.build();
    RowOrigin origin = RowOrigin.ofLines(file, starts::get, inference.hints(formats, delimiter));
    ColumnFormat.Faults recorder =
        (row, column, problem) -> faults.putIfAbsent(row, () -> origin.error(row, column, problem));
    List<Column> typed = new ArrayList<>();
    List<Column> written = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      String name = inference.names().get(j);
      TextBuffer cells = columns.get(j);
      MissingTokens missing =
          inference.typing().hints().hasNumericLabels(name)
              ? inference.missing().asAmongNumbers()
              : inference.missing();
      typed.add(
          wanted.get(j)
              ? formats.get(j).read(name, cells, missing, recorder)
              : CategoryColumn.of(name, rows, row -> ""));
      if (inference.typing().copies(name)) {
        written.add(CategoryColumn.of(name, rows, cells::get));
      }
    }
    return Table.of(typed, rows, origin).withWritten(written);
  }
}
