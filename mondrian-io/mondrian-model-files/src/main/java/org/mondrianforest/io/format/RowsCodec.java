package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.RowContents;

/** A model's training rows: each column, then the weights, then the numbers of copies. */
final class RowsCodec {
  static final FormCodec<RowContents> CODEC =
      new FormCodec<>("rows", RowContents.class, RowsCodec::write, RowsCodec::read);

  private RowsCodec() {}

  private static Section write(RowContents contents) {
    Rows rows = contents.rows().compact();
    return TableCodec.write(rows.columns(), rows.weights(), rows.copies());
  }

  private static RowContents read(JsonField json, ModelState empty, Decoder in) throws IOException {
    List<Schema.Field> fields = new ArrayList<>(empty.recipe().schema().fields());
    int inputs = fields.size();
    empty.roles().group().ifPresent(fields::add);
    fields.add(new Schema.Field(empty.roles().target(), empty.roles().targetType()));
    Table table = TableCodec.read(json, fields, in);
    int size = table.rows();
    checkArgument(
        size <= empty.capacity(empty.encoding()), "it has more rows than its memory budget holds");
    Table features = Table.of(table.columns().subList(0, inputs));
    Column target = table.column(empty.roles().target());
    Optional<Column> groups = empty.roles().group().map(field -> table.columns().get(inputs));
    return new RowContents(new Rows(features, target, in.doubles(size), in.doubles(size), groups));
  }
}
