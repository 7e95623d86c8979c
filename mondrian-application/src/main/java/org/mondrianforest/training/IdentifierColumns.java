package org.mondrianforest.training;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.naming.ColumnHint;

/** Recognises columns that only number or name the rows. */
final class IdentifierColumns {
  private static final int ROWS_TO_TELL = 20;

  /** Two people may share a name, and a row may lack its key. */
  private static final double NEARLY_ALL = 0.9;

  private static final Pattern INDEX =
      Pattern.compile(
          "(?i)id|idx|index|row[ ._]?(names?|num(ber)?|id)|unnamed:? \\d+|__index_level_\\d+__");
  private static final Pattern NAME =
      Pattern.compile("(?i:key|row|.*[ ._-]id|id[ ._-].*)|.*[a-z]I[dD]");

  private static final Pattern COUNTER =
      Pattern.compile(
          "(?i)[#1n]|(s[lr]?|serial|line|seq)?["
              + " ._]*(n[or]|num|number)?\\.?|obs(ervation)?|case|record|sample|instance|entry");

  private IdentifierColumns() {}

  /** Recognises a first column that counts the rows, where it has no name or one such as "No". */
  static boolean countsRows(Table table, String name) {
    if (table.rows() < ROWS_TO_TELL
        || !(table.columns().get(0) instanceof NumberColumn first)
        || !first.name().equals(name)
        || !COUNTER.matcher(name).matches()) {
      return false;
    }
    return (first.get(0) == 0 || first.get(0) == 1)
        && areNearlyAll(table.rows(), first)
        && IntStream.range(1, table.rows())
            .allMatch(row -> first.isMissing(row) || first.get(row) == first.get(0) + row);
  }

  /** Recognises text that hardly ever repeats, and such whole numbers under a name like "id". */
  static boolean isIdentifier(Column column) {
    boolean named =
        (isNamedAsIndex(column) || NAME.matcher(column.name()).matches()) && column.size() > 1;
    if (column instanceof CategoryColumn categories) {
      return (named || column.size() >= ROWS_TO_TELL)
          && areNearlyAll(categories.levels().size(), column);
    }
    if (!named || column.type() != ColumnType.NUMBER) {
      return false;
    }
    double[] values =
        Arrays.stream(((NumberColumn) column).toArray())
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    long distinct =
        IntStream.range(0, values.length).filter(i -> i == 0 || values[i - 1] < values[i]).count();
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value))
        && areNearlyAll(distinct, column);
  }

  private static boolean areNearlyAll(long distinct, Column column) {
    int present = column.size() - column.missingCount();
    return distinct >= NEARLY_ALL * present && present >= NEARLY_ALL * column.size();
  }

  /** Tells whether a table's file says that a column only names or groups its rows. */
  static boolean isDeclared(Table table, Column column) {
    return table.origin().hints().of(column.name(), ColumnHint.Index.class).isPresent();
  }

  /** Tells whether a column's name alone marks it as an identifier. */
  static boolean isNamedAsIndex(Column column) {
    return INDEX.matcher(column.name()).matches();
  }
}
