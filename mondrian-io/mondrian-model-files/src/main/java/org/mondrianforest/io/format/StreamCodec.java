package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.online.OnlineForestState;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.StreamContents;

/** A stream's window of rows: each input, then the targets, then the weights. */
final class StreamCodec {

  private StreamCodec() {}

  static Section write(StreamContents stream, Recipe recipe) {
    OnlineForestState forest = stream.forest();
    Section table =
        TableCodec.write(forest.features().columns(), forest.targets(), forest.weights());
    ObjectNode json = table.header();
    json.put("count", stream.count()).put("guessed", stream.guessed());
    json.put("inBatch", forest.inBatch());
    JsonField.put(json, "labels", stream.labels());
    JsonField.put(json, "mixer", forest.mixer());
    JsonField.put(json, "drift", forest.drift());
    return table;
  }

  static StreamContents read(JsonField json, ModelState empty, Decoder in) throws IOException {
    Table features = TableCodec.read(json, empty.recipe().schema().fields(), in);
    List<String> labels = json.get("labels").list(JsonField::text);
    List<String> classes = empty.encoding().labels();
    checkArgument(
        features.rows() > 0 && labels.size() == classes.size() && labels.containsAll(classes),
        "the stream does not fit its classes");
    OnlineForestState forest =
        new OnlineForestState(
            empty.recipe(),
            labels.size(),
            features,
            in.doubles(features.rows()),
            in.doubles(features.rows()),
            json.get("inBatch").integer(),
            json.get("mixer").numbers().toArray(),
            json.get("drift").numbers().toArray());
    return new StreamContents(
        forest, json.get("count").whole(), labels, json.get("guessed").flag());
  }
}
