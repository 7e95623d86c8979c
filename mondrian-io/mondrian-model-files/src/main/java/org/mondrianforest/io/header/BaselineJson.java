package org.mondrianforest.io.header;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.baseline.Exposure;
import org.mondrianforest.baseline.SeriesColumns;
import org.mondrianforest.baseline.Smoothing;
import org.mondrianforest.baseline.Trend;
import org.mondrianforest.baseline.TrendCurve;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.io.envelope.JsonField;

/** A baseline, in a model file's header. */
public final class BaselineJson {
  private BaselineJson() {}

  /** Adds a baseline to an object, unless it is the one that a reader would assume. */
  public static void put(Baseline baseline, Baseline assumed, ObjectNode parent) {
    if (baseline.equals(assumed)) {
      return;
    }
    ObjectNode json =
        parent
            .putObject("baseline")
            .put("least", baseline.least())
            .put("levelError", baseline.levelError());
    baseline
        .exposure()
        .ifPresent(
            exposure ->
                json.putObject("exposure")
                    .put("column", exposure.column())
                    .put("mean", exposure.mean()));
    baseline.trend().ifPresent(trend -> write(trend, json.putObject("trend")));
  }

  private static void write(Trend trend, ObjectNode json) {
    Smoothing smoothing = trend.smoothing();
    json.put("time", trend.series().time()).put("halfLife", smoothing.halfLife());
    json.put("multiplicative", smoothing.multiplicative()).put("carried", smoothing.carried());

    trend.series().keys().forEach(json.putArray("keys")::add);
    write(trend.pooled(), json.putObject("pooled"));
    ArrayNode curves = json.putArray("curves");
    Comparator<List<Object>> byName = Comparator.comparing(List::toString);
    for (List<Object> key : trend.curves().keySet().stream().sorted(byName).toList()) {
      ObjectNode entry = curves.addObject();
      ArrayNode values = entry.putArray("key");
      key.forEach(
          value ->
              values.add(
                  value instanceof Double number
                      ? values.numberNode(number)
                      : values.textNode(value.toString())));
      write(requireNonNull(trend.curves().get(key)), entry);
    }
  }

  private static void write(TrendCurve curve, ObjectNode json) {
    json.put("first", curve.first()).put("last", curve.last()).put("slope", curve.slope());
    JsonField.put(json, "heights", curve.heights().toArray());
  }

  /** Reads the baseline of an object, which may have none of its own. */
  public static Baseline read(JsonField parent, Baseline assumed, Schema schema) {
    JsonField json = parent.find("baseline").orElse(null);
    if (json == null) {
      return assumed;
    }
    Baseline baseline =
        new Baseline(
            json.find("exposure")
                .map(
                    found ->
                        new Exposure(found.get("column").integer(), found.get("mean").number())),
            json.find("trend").map(found -> trend(found, schema)),
            json.get("least").number(),
            json.get("levelError").number());
    baseline.checkReads(schema);
    return baseline;
  }

  private static Trend trend(JsonField json, Schema schema) {
    SeriesColumns series =
        new SeriesColumns(
            schema, json.get("time").integer(), json.get("keys").list(JsonField::integer));
    Map<List<Object>, TrendCurve> curves = new LinkedHashMap<>();
    for (JsonField entry : json.get("curves").elements()) {
      checkArgument(
          entry.get("key").elements().size() == series.keys().size(),
          "a series does not fit its keys");
      List<Object> key = new ArrayList<>();
      for (JsonField value : entry.get("key").elements()) {
        ColumnType type = schema.fields().get(series.keys().get(key.size())).type();
        key.add(type == ColumnType.CATEGORY ? value.text() : Double.valueOf(value.number()));
      }
      curves.put(key, curve(entry));
    }
    Smoothing smoothing =
        new Smoothing(
            json.get("halfLife").number(),
            json.get("multiplicative").flag(),
            json.get("carried").number());
    return new Trend(series, smoothing, curve(json.get("pooled")), curves);
  }

  private static TrendCurve curve(JsonField json) {
    return new TrendCurve(
        json.get("first").number(),
        json.get("last").number(),
        json.get("heights").numbers(),
        json.get("slope").number());
  }
}
