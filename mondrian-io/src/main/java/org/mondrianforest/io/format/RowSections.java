package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.online.OnlineForestState;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.Contents;

/** The two forms that keep rows: a model's training rows, and a stream's window. */
final class RowSections {
  private RowSections() {}

  static Section of(Rows given) {
    Rows rows = given.compact();
    Section table =
        TableSection.of(
            ImmutableList.<Column>builder()
                .addAll(rows.features().columns())
                .add(rows.target())
                .build());
    return followedBy(table, "rows", rows.weights(), rows.copies());
  }

  static Section of(Contents.Window window) {
    OnlineForestState online = window.online();
    Section table = TableSection.of(online.features().columns());
    ObjectNode json =
        table
            .header()
            .put("count", window.count())
            .put("guessed", window.guessed())
            .put("inBatch", online.inBatch());
    JsonField.put(json, "labels", window.labels());
    JsonField.put(json, "mixer", ImmutableDoubleArray.copyOf(online.mixer()));
    JsonField.put(json, "watch", ImmutableDoubleArray.copyOf(online.drift()));
    return followedBy(table, "stream", online.targets(), online.weights());
  }

  private static Section followedBy(Section table, String form, double[] first, double[] second) {
    return new Section(
        table.header().put("form", form),
        out -> {
          table.arrays().pack(out);
          out.doubles(first);
          out.doubles(second);
        });
  }

  static Rows rows(JsonField json, Schema schema, ColumnRoles roles, Decoder in)
      throws IOException {
    List<Schema.Field> fields = new ArrayList<>(schema.fields());
    fields.add(new Schema.Field(roles.target(), roles.targetType()));
    List<Column> columns = TableSection.read(json, fields, in);
    Table features = Table.of(columns.subList(0, columns.size() - 1));
    return new Rows(
        features,
        Table.of(columns).column(roles.target()),
        in.doubles(features.rows()),
        in.doubles(features.rows()));
  }

  static Contents.Window window(JsonField json, Recipe recipe, TargetEncoding encoding, Decoder in)
      throws IOException {
    Table features = Table.of(TableSection.read(json, recipe.schema().fields(), in));
    List<String> labels = json.get("labels").list(JsonField::text);
    List<String> classes =
        encoding instanceof TargetEncoding.Labelled labelled
            ? labelled.classes().labels()
            : List.of();
    checkArgument(
        features.rows() > 0 && labels.size() == classes.size() && labels.containsAll(classes),
        "the stream does not fit its classes");
    OnlineForestState online =
        new OnlineForestState(
            recipe,
            labels.size(),
            features,
            in.doubles(features.rows()),
            in.doubles(features.rows()),
            json.get("inBatch").integer(),
            json.get("mixer").numbers().toArray(),
            json.get("watch").numbers().toArray());
    return new Contents.Window(
        online, json.get("count").whole(), labels, json.get("guessed").flag());
  }
}
