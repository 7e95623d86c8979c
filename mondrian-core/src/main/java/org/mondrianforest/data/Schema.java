package org.mondrianforest.data;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;

/**
 * The names and types of a table's columns.
 *
 * @param fields the columns, in order
 */
public record Schema(List<Field> fields) {
  /**
   * One column's name and type.
   *
   * @param name the name
   * @param type what it holds
   */
  public record Field(String name, ColumnType type) {
    private Column in(Table table) {
      Column found = table.column(name);
      Column column = found.name().equals(name) ? found : found.renamed(name);
      if (column.type() == type) {
        return column;
      }
      if (type == ColumnType.CATEGORY) {
        return column.asCategories();
      }
      if (column.missingCount() < column.size()) {
        int row = firstMisfit(column);
        String wanted = type == ColumnType.DATE ? "a date" : "a number";
        String problem = "expected " + wanted + ", not '" + column.text(row) + "'";
        throw table.origin().error(row, name, problem);
      }
      double[] nothing = new double[column.size()];
      Arrays.fill(nothing, Double.NaN);
      return NumberColumn.adopt(name, type, nothing, Map.of());
    }
  }

  /** Copies the list. */
  public Schema {
    fields = ImmutableList.copyOf(fields);
  }

  /**
   * Returns this schema's columns from a table, matched by name, in this order and of these types.
   * Numbers can stand for categories, and a column with no values for anything.
   *
   * @throws DataException if a column is absent or holds something else
   */
  public Table conform(Table table) {
    List<Column> columns = new ArrayList<>();
    Set<String> used = new HashSet<>();
    for (Field field : fields) {
      String name = table.column(field.name()).name();
      if (!used.add(name)) {
        String problem = "would have to stand for two columns, whose names differ only in case";
        throw table.origin().error("column '" + name + "' " + problem);
      }
      columns.add(field.in(table));
    }
    return columns.equals(table.columns()) ? table : table.withColumns(columns);
  }

  /** Returns a table of numbers, given row by row in the order of this schema's columns. */
  public Table tableOf(double[]... rows) {
    int width = fields.size();
    for (double[] row : rows) {
      checkArgument(row.length == width, "expected %s values in a row, not %s", width, row.length);
    }
    List<Column> columns = new ArrayList<>();
    for (Field field : fields) {
      double[] values = new double[rows.length];
      for (int row = 0; row < rows.length; row++) {
        values[row] = rows[row][columns.size()];
      }
      ColumnType type = field.type() == ColumnType.DATE ? ColumnType.DATE : ColumnType.NUMBER;
      columns.add(NumberColumn.adopt(field.name(), type, values, Map.of()));
    }
    return Table.of(columns);
  }

  /** Returns the first row whose text is not a number, or else the first that has a value. */
  private static int firstMisfit(Column column) {
    int[] present =
        IntStream.range(0, column.size()).filter(row -> !column.isMissing(row)).toArray();
    return Arrays.stream(present)
        .filter(row -> Doubles.tryParse(column.text(row)) == null)
        .findFirst()
        .orElse(present[0]);
  }
}
