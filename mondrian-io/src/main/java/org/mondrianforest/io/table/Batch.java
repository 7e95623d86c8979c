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
import org.mondrianforest.spelling.Origin;

/** Rows of text that wait to be typed. */
final class Batch {
  private final List<Cells> columns = new ArrayList<>();
  private final BitSet wanted = new BitSet();
  private final ImmutableIntArray.Builder lines = ImmutableIntArray.builder();
  private int rows;
  private long bytes;

  void add(Line line, Survey survey) {
    widen(survey);
    for (int j = wanted.nextSetBit(0); j >= 0; j = wanted.nextSetBit(j + 1)) {
      String cell = line.cell(j);
      columns.get(j).add(cell);
      bytes += cell.length() + 12;
    }
    lines.add(Ints.saturatedCast(line.number()));
    bytes += 4L * (columns.size() + 1);
    rows++;
  }

  private void widen(Survey survey) {
    while (columns.size() < survey.names().size()) {
      String name = survey.names().get(columns.size());
      wanted.set(columns.size(), !survey.typing().skips(name) || survey.typing().copies(name));
      columns.add(new Cells(rows));
    }
  }

  int rows() {
    return rows;
  }

  /** Returns about how much memory the text and its columns take. */
  long bytes() {
    return bytes;
  }

  /** Types the rows, and puts the error of each that has a faulty cell into {@code faults}. */
  Table read(
      String file,
      Survey survey,
      List<ColumnFormat> formats,
      char delimiter,
      Map<Integer, Supplier<DataException>> faults) {
    widen(survey);
    ImmutableIntArray starts = lines.build();
    Origin origin = Origin.ofLines(file, starts::get, survey.habits(formats, delimiter));
    List<Column> typed = new ArrayList<>();
    List<Column> written = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      String name = survey.names().get(j);
      Cells cells = columns.get(j);
      Gaps gaps =
          survey.typing().habits().hasNumericLabels(name)
              ? survey.gaps().asAmongNumbers()
              : survey.gaps();
      typed.add(
          wanted.get(j)
              ? formats
                  .get(j)
                  .read(
                      name,
                      cells,
                      gaps,
                      (row, column, problem) ->
                          faults.putIfAbsent(row, () -> origin.error(row, column, problem)))
              : CategoryColumn.of(name, rows, row -> ""));
      if (survey.typing().copies(name)) {
        written.add(CategoryColumn.of(name, rows, cells::get));
      }
    }
    return Table.of(typed, rows, origin).withWritten(written);
  }
}
