package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.ensemble.StoredValues;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.io.header.FeatureSummaryJson;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.state.FeatureSummary;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.RowContents;

/**
 * A model's training rows: each column, then the weights, then the numbers of copies. The stored
 * values follow, stage by stage.
 */
record RowsCodec(RecipeCodec recipes) {
  /** With more outputs, the estimates that a correction learns from would dwarf the rows. */
  private static final int MAX_STORED_OUTPUTS = 40;

  Section write(RowContents contents, Recipe recipe) {
    Rows rows = contents.rows().compact();
    Section table = TableCodec.write(rows.columns(), rows.weights(), rows.copies());
    ObjectNode json = table.header();
    if (contents.isSummarised()) {
      json.set("summary", FeatureSummaryJson.write(contents.summary()));
    }
    List<Section> parts = new ArrayList<>(List.of(table));
    StoredValues stored = contents.stored().orElse(null);
    if (stored != null
        && stored.corrected().values().stream()
            .allMatch(values -> values.length / MAX_STORED_OUTPUTS <= rows.size())) {
      for (int i = 0; i < recipe.stages().size(); i++) {
        CompiledStage compiled = stored.stages().get(i);
        double[] corrected = stored.corrected().getOrDefault(i, new double[0]);
        Section part =
            compiled != null
                ? recipes.codec(recipe.stages().get(i).kind()).write(compiled)
                : new Section(
                    JsonField.object().put("corrected", corrected.length),
                    out -> out.doubles(corrected));
        json.withArrayProperty("stored").add(part.header());
        parts.add(part);
      }
    }
    return Section.of(json, parts);
  }

  RowContents read(JsonField json, ModelState empty, Decoder in) throws IOException {
    List<Schema.Field> fields = new ArrayList<>(empty.recipe().schema().fields());
    int inputs = fields.size();
    fields.addAll(empty.roles().identifiers());
    fields.add(empty.roles().targetField());
    Table table = TableCodec.read(json, fields, in);
    int size = table.rows();
    checkArgument(
        size <= empty.capacity(empty.encoding()), "it has more rows than its memory budget holds");
    Table features = Table.of(table.columns().subList(0, inputs));
    Column target = table.column(empty.roles().target());
    List<Column> identifiers = table.columns().subList(inputs, fields.size() - 1);
    Rows rows = new Rows(features, target, in.doubles(size), in.doubles(size), identifiers);
    JsonField list = json.find("stored").orElse(null);
    Optional<StoredValues> stored =
        list == null ? Optional.empty() : Optional.of(stored(list, empty, in));
    Optional<FeatureSummary> summary =
        json.find("summary").map(found -> FeatureSummaryJson.read(found, empty.recipe().schema()));
    return new RowContents(rows, stored, summary.orElse(FeatureSummary.NONE));
  }

  private StoredValues stored(JsonField list, ModelState empty, Decoder in) throws IOException {
    List<JsonField> entries = RecipeCodec.entries(list, empty.recipe());
    StoredValues stored = new StoredValues(new TreeMap<>(), new TreeMap<>());
    for (int i = 0; i < entries.size(); i++) {
      Stage stage = empty.recipe().stages().get(i);
      if (!(stage instanceof ForestStage)) {
        StageCodec codec = recipes.codec(stage.kind());
        stored.stages().put(i, codec.read(stage, empty.encoding().outputs(), entries.get(i), in));
      } else if (stage.corrects()) {
        stored.corrected().put(i, in.finiteDoubles(entries.get(i).get("corrected").integer()));
      }
    }
    return stored;
  }
}
