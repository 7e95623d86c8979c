package org.mondrianforest.io.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.ValueFormat;

/**
 * Reads the cells of one column. One that does not parse is reported, and left missing.
 *
 * @param name the column's name
 * @param format how its cells are read
 * @param inferred whether its type was inferred, so that a message can suggest overriding it
 * @param tokens the words for a missing value
 * @param notes receives what the user should know
 * @param faults gains the row of each cell that does not parse
 */
record ColumnReader(
    String name,
    ValueFormat format,
    boolean inferred,
    MissingTokens tokens,
    Consumer<Message> notes,
    BitSet faults) {
  private static final Pattern CODE = Pattern.compile("\\d+(\\.\\d+)?");

  /** Numbers keep their spellings, in case they are labels, unless there are more than so many. */
  Column read(TextBuffer cells, int mostSpellings) {
    if (format.type() == ColumnType.CATEGORY) {
      MissingTokens words = cells.hasStrings() ? tokens.asAmongStrings() : tokens;
      return CategoryColumn.of(name, cells.size(), cells::get)
          .respelled(level -> words.inText(level) ? "" : level);
    }
    return readNumbers(cells, mostSpellings);
  }

  private Column readNumbers(TextBuffer cells, int mostSpellings) {
    boolean bare =
        format.type() == ColumnType.NUMBER
            && format.decimal() == '.'
            && !tokens.inDigits()
            && !cells.hasTypes();
    double[] values = new double[cells.size()];
    Map<Double, String> spellings = new HashMap<>();
    List<String> alike = List.of();
    int row = 0;
    while (row < values.length) {
      String cell = cells.written(row);
      values[row] = readCell(cells, row, cell);
      if (spellings.size() <= mostSpellings && !Double.isNaN(values[row]) && !cell.isEmpty()) {
        String first = spellings.putIfAbsent(values[row] + 0.0, cell);
        alike =
            alike.isEmpty() && first != null && mayBeTwoCodes(first, cell)
                ? List.of(first, cell)
                : alike;
      }
      row =
          bare && spellings.size() > mostSpellings
              ? cells.readBareNumbers(row + 1, values)
              : row + 1;
    }
    return column(values, spellings.size() <= mostSpellings ? spellings : Map.of(), alike);
  }

  private Column column(double[] values, Map<Double, String> spellings, List<String> alike) {
    if (inferred && !alike.isEmpty() && !spellings.isEmpty()) {
      String note =
          "column '%s' has both '%s' and '%s', which are read as one number; if they are codes, %s"
              + " keeps them apart";
      notes.accept(Message.of(note, name, alike.get(0), alike.get(1), Setting.CATEGORICAL));
    }
    return NumberColumn.adopt(name, format.type(), values, spellings);
  }

  /** 3.1 and 3.10 may be versions, and 7 and 007 branches, but 1 and 1.0 are one label. */
  private boolean mayBeTwoCodes(String one, String other) {
    return one.length() != other.length()
        && format.type() == ColumnType.NUMBER
        && !one.equals(other + ".0")
        && !other.equals(one + ".0")
        && CODE.matcher(one).matches()
        && CODE.matcher(other).matches();
  }

  private double readCell(TextBuffer cells, int row, String cell) {
    CellKind kind = cells.kind(row);
    if (kind.hasValue() && kind.isMissing(cells.value(row), cell, tokens)) {
      return Double.NaN;
    }
    if (!fits(kind) && format.isMissing(kind.hasValue() ? cells.get(row) : cell, tokens)) {
      return Double.NaN;
    }
    double value = parse(cells, row, cell);
    if (!Double.isFinite(value)) {
      faults.set(row);
      return Double.NaN;
    }
    return value;
  }

  private boolean fits(CellKind kind) {
    return kind.hasValue() && (kind == CellKind.DATE) == (format.type() == ColumnType.DATE);
  }

  private double parse(TextBuffer cells, int row, String cell) {
    CellKind kind = cells.kind(row);
    // A number among dates may be one without separators.
    return fits(kind)
        ? cells.value(row)
        : format.parse(kind.hasValue() ? cells.get(row) : cell, JavaDoubleParser::parseDouble);
  }

  /** Says what is wrong with a cell that did not parse. */
  Message problem(TextBuffer cells, int row) {
    String cell = cells.get(row);
    double value = parse(cells, row, cells.written(row));
    String found = "'" + Words.brief(cell) + "'";
    String wanted =
        format.type() == ColumnType.DATE ? "date" : format.holdsTimes() ? "time" : "number";
    Message skip = Message.of("%s skips such rows", Setting.SKIP_BAD_ROWS);
    if (Double.isInfinite(value)) {
      return Message.of("expected a finite %s, not %s; %s", wanted, found, skip);
    }
    String template = "expected a %s, not %s; %s, %s names words for a missing value";
    Message problem = Message.of(template, wanted, found, skip, Setting.MISSING);
    String retype = "%s, and %s (or, for a target, %s) reads the column as categories";
    return format
        .fault(cell)
        .orElse(
            inferred ? Message.of(retype, problem, Setting.CATEGORICAL, Setting.TASK) : problem);
  }
}
