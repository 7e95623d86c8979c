package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.envelope.Decimals;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;

/**
 * A table in a model file: its size and levels in the header, and then an array for each column.
 */
final class TableCodec {
  private TableCodec() {}

  /** Returns some columns, followed by two more arrays of their length. */
  static Section write(List<Column> columns, double[] first, double[] second) {
    ObjectNode json = JsonField.object().put("entries", columns.get(0).size()).put("packed", true);
    ArrayNode levels = json.putArray("levels");
    for (Column column : columns) {
      (column instanceof CategoryColumn categories ? categories.levels() : List.<String>of())
          .forEach(levels.addArray()::add);
    }
    return new Section(
        json,
        out -> {
          for (Column column : columns) {
            if (column instanceof CategoryColumn categories) {
              int[] codes = new int[column.size()];
              Arrays.setAll(codes, row -> categories.code(row) + 1);
              out.narrowInts(codes);
            } else {
              Decimals.write(((NumberColumn) column).toArray(), out);
            }
          }
          out.doubles(first);
          out.doubles(second);
        });
  }

  static Table read(JsonField json, List<Schema.Field> fields, Decoder in) throws IOException {
    int count = json.get("entries").integer();
    List<List<String>> levels = json.get("levels").list(list -> list.list(JsonField::text));
    checkArgument(levels.size() == fields.size(), "the rows do not fit the columns");
    boolean packed = json.find("packed").map(JsonField::flag).orElse(false);
    List<Column> columns = new ArrayList<>();
    for (Schema.Field field : fields) {
      if (field.type() == ColumnType.CATEGORY) {
        int[] codes = packed ? in.narrowInts(count) : in.ints(count);
        Arrays.setAll(codes, row -> packed ? codes[row] - 1 : codes[row]);
        columns.add(categories(field.name(), levels.get(columns.size()), codes));
      } else {
        double[] values = packed ? Decimals.read(count, in) : in.doubles(count);
        columns.add(NumberColumn.adopt(field.name(), field.type(), values, Map.of()));
      }
    }
    return Table.of(columns);
  }

  private static Column categories(String name, List<String> levels, int[] codes) {
    checkArgument(
        Arrays.stream(codes)
            .allMatch(code -> code >= CategoryColumn.MISSING && code < levels.size()),
        "a category is out of range");
    return CategoryColumn.of(
        name, codes.length, row -> codes[row] < 0 ? "" : levels.get(codes[row]));
  }
}
