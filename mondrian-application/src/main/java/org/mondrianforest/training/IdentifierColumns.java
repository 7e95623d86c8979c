package org.mondrianforest.training;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;

/** Recognises columns that only number or name the rows. */
final class IdentifierColumns {
  private static final int ROWS_TO_TELL = 20;
  private static final Pattern INDEX =
      Pattern.compile(
          "(?i)id|idx|index|row[ ._]?(names?|num(ber)?|id)|unnamed:? \\d+|__index_level_0__");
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
        && IntStream.range(1, table.rows()).allMatch(row -> first.get(row) == first.get(0) + row);
  }

  /** Recognises text that never repeats, and distinct whole numbers under a name like "id". */
  static boolean isIdentifier(Column column) {
    boolean named =
        (isNamedAsIndex(column) || NAME.matcher(column.name()).matches()) && column.size() > 1;
    if (column instanceof CategoryColumn categories) {
      return (named || column.size() >= ROWS_TO_TELL)
          && categories.levels().size() == column.size();
    }
    if (!named || column.type() != ColumnType.NUMBER) {
      return false;
    }
    double[] values = ((NumberColumn) column).toArray();
    Arrays.sort(values);
    return IntStream.range(0, values.length)
        .allMatch(i -> values[i] == Math.rint(values[i]) && (i == 0 || values[i - 1] < values[i]));
  }

  /** Tells whether a column's name alone marks it as an identifier. */
  static boolean isNamedAsIndex(Column column) {
    return INDEX.matcher(column.name()).matches();
  }
}
