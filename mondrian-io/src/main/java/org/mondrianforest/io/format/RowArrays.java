package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.state.Roles;
import org.mondrianforest.state.Rows;

/** The training rows in a model file: each input, then the target, then the weights. */
final class RowArrays {
  private RowArrays() {}

  private static List<Column> columns(Rows rows) {
    return ImmutableList.<Column>builder()
        .addAll(rows.features().columns())
        .add(rows.target())
        .build();
  }

  static ObjectNode describe(Rows rows) {
    ObjectNode json = Fields.object().put("count", rows.size());
    ObjectNode levels = json.putObject("levels");
    for (Column column : columns(rows)) {
      if (column instanceof CategoryColumn categories) {
        Fields.put(levels, column.name(), categories.levels());
      }
    }
    return json;
  }

  static void write(Rows rows, Encoder out) throws IOException {
    for (Column column : columns(rows)) {
      if (column instanceof CategoryColumn categories) {
        out.ints(rows.size(), categories::code);
      } else {
        out.doubles(rows.size(), ((NumberColumn) column)::get);
      }
    }
    out.doubles(rows.size(), row -> rows.weights()[row]);
  }

  static Rows read(Fields json, Schema schema, Roles roles, Decoder in) throws IOException {
    List<Column> features = new ArrayList<>();
    for (Schema.Field field : schema.fields()) {
      features.add(column(json, field, in));
    }
    Column target = column(json, new Schema.Field(roles.target(), roles.targetType()), in);
    return new Rows(Table.of(features), target, in.doubles(target.size()));
  }

  private static Column column(Fields json, Schema.Field field, Decoder in) throws IOException {
    int count = json.get("count").integer();
    if (field.type() != ColumnType.CATEGORY) {
      return NumberColumn.adopt(field.name(), field.type(), in.doubles(count), Map.of());
    }
    List<String> levels = json.get("levels").get(field.name()).list(Fields::text);
    int[] codes = in.ints(count);
    return CategoryColumn.of(
        field.name(),
        count,
        row -> {
          checkArgument(
              codes[row] >= CategoryColumn.MISSING && codes[row] < levels.size(),
              "a category is out of range");
          return codes[row] == CategoryColumn.MISSING ? "" : levels.get(codes[row]);
        });
  }
}
