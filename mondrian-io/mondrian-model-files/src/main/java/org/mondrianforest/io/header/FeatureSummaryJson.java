package org.mondrianforest.io.header;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableSet;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.state.ColumnRange;
import org.mondrianforest.state.FeatureSummary;
import org.mondrianforest.state.Histogram;

/** What a model remembers of its columns, in a model file's header. */
public final class FeatureSummaryJson {
  private static final int MAX_TYPICAL = 1000;

  private FeatureSummaryJson() {}

  public static ObjectNode write(FeatureSummary summary) {
    ObjectNode json = JsonField.object();
    JsonField.put(json, "importance", summary.importance());
    ObjectNode levels = json.putObject("levels");
    for (Map.Entry<String, Set<String>> known : summary.levels().entrySet()) {
      JsonField.put(levels, known.getKey(), known.getValue().stream().sorted().toList());
    }
    for (Map.Entry<String, ColumnRange> range : summary.ranges().entrySet()) {
      ObjectNode entry = json.withArrayProperty("ranges").addObject();
      entry.put("column", range.getKey()).put("missing", range.getValue().missing());
      JsonField.put(entry, "extremes", range.getValue().extremes().toArray());
    }
    summary.typical().ifPresent(rows -> write(rows, json.putObject("typical")));
    summary
        .histograms()
        .values()
        .forEach(bins -> json.withArrayProperty("histograms").add(write(bins)));
    summary.fingerprint().ifPresent(sum -> json.put("fingerprint", sum));
    return json;
  }

  public static ObjectNode write(Histogram histogram) {
    ObjectNode json = JsonField.object();
    JsonField.put(json, "edges", histogram.edges().toArray());
    JsonField.put(json, "levels", histogram.levels());
    JsonField.put(json, "counts", histogram.counts().toArray());
    return json;
  }

  private static void write(Table rows, ObjectNode json) {
    for (Column column : rows.columns()) {
      if (column instanceof NumberColumn numbers) {
        JsonField.put(json, column.name(), numbers.toArray());
      } else {
        JsonField.put(
            json, column.name(), IntStream.range(0, rows.rows()).mapToObj(column::text).toList());
      }
    }
  }

  public static FeatureSummary read(JsonField json, Schema schema) {
    double[] importance = json.get("importance").numbers().toArray();
    checkArgument(
        importance.length == schema.fields().size()
            && Arrays.stream(importance).allMatch(share -> share >= 0 && share <= 1),
        "the importance does not fit the columns");
    Map<String, Set<String>> levels = new LinkedHashMap<>();
    for (Schema.Field field : schema.fields()) {
      Optional<JsonField> known = json.get("levels").find(field.name());
      known.ifPresent(
          list -> levels.put(field.name(), ImmutableSet.copyOf(list.list(JsonField::text))));
    }
    Map<String, ColumnRange> ranges = new LinkedHashMap<>();
    for (JsonField entry : json.optionalElements("ranges")) {
      ranges.put(
          entry.get("column").text(),
          new ColumnRange(entry.get("extremes").numbers(), entry.get("missing").flag()));
    }
    Map<String, Histogram> histograms = new LinkedHashMap<>();
    List<JsonField> entries = json.optionalElements("histograms");
    checkArgument(
        entries.isEmpty() || entries.size() == schema.fields().size(),
        "the histograms do not fit the columns");
    for (int j = 0; j < entries.size(); j++) {
      Schema.Field field = schema.fields().get(j);
      histograms.put(field.name(), histogram(entries.get(j), field.type() == ColumnType.CATEGORY));
    }
    return new FeatureSummary(
        importance,
        levels,
        ranges,
        json.find("typical").map(rows -> typical(rows, schema)),
        histograms,
        json.find("fingerprint").stream().mapToLong(JsonField::whole).findAny());
  }

  public static Histogram histogram(JsonField json, boolean ofLevels) {
    Histogram histogram =
        new Histogram(
            json.get("edges").numbers(),
            json.get("levels").list(JsonField::text),
            json.get("counts").numbers());
    checkArgument(
        ofLevels ? histogram.edges().isEmpty() : histogram.levels().isEmpty(),
        "a histogram does not fit its column");
    return histogram;
  }

  private static Table typical(JsonField json, Schema schema) {
    Table rows =
        Table.of(
            schema.fields().stream().map(field -> column(json.get(field.name()), field)).toList());
    checkArgument(
        rows.rows() > 0 && rows.rows() <= MAX_TYPICAL, "the typical rows are out of range");
    return rows;
  }

  private static Column column(JsonField json, Schema.Field field) {
    return field.type() == ColumnType.CATEGORY
        ? CategoryColumn.of(field.name(), json.list(JsonField::text).toArray(String[]::new))
        : NumberColumn.adopt(field.name(), field.type(), json.numbers().toArray(), Map.of());
  }
}
