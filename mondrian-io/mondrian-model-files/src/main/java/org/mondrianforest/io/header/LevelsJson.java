package org.mondrianforest.io.header;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableSet;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.mondrianforest.compiled.LevelOffsets;
import org.mondrianforest.compiled.LevelTotals;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.space.KnownLevels;
import org.mondrianforest.space.KnownLevels.Level;

/**
 * The known levels of a recipe, and what a model has learned of new ones, in a model file's header.
 */
public final class LevelsJson {
  private LevelsJson() {}

  public static void put(KnownLevels known, ObjectNode json) {
    known
        .byColumn()
        .forEach(
            (column, levels) ->
                JsonField.put(
                    json.withArrayProperty("knownLevels").addObject().put("column", column),
                    "levels",
                    levels.stream().sorted().toList()));
  }

  public static KnownLevels known(JsonField json) {
    Map<Integer, Set<String>> byColumn = new HashMap<>();
    for (JsonField entry : json.optionalElements("knownLevels")) {
      byColumn.put(
          entry.get("column").integer(),
          ImmutableSet.copyOf(entry.get("levels").list(JsonField::text)));
    }
    return new KnownLevels(byColumn);
  }

  public static void put(LevelOffsets offsets, ObjectNode json) {
    if (offsets.byColumn().isEmpty()) {
      return;
    }
    ObjectNode part = json.putObject("newLevels");
    MetadataJson.put(offsets.range(), part);
    ArrayNode list = part.putArray("offsets");
    offsets
        .byColumn()
        .forEach(
            (column, byLevel) ->
                new TreeMap<>(byLevel)
                    .forEach(
                        (name, offset) ->
                            JsonField.put(put(new Level(column, name), list), "values", offset)));
  }

  public static LevelOffsets offsets(JsonField json, Recipe recipe, int outputs) {
    JsonField part = json.find("newLevels").orElse(null);
    if (part == null) {
      return LevelOffsets.NONE;
    }
    Map<Integer, Map<String, double[]>> byColumn = new TreeMap<>();
    for (JsonField entry : part.get("offsets").elements()) {
      Level level = level(entry, recipe);
      byColumn
          .computeIfAbsent(level.column(), absent -> new HashMap<>())
          .put(level.name(), values(entry, outputs));
    }
    return new LevelOffsets(byColumn, MetadataJson.range(part, outputs));
  }

  public static void put(LevelTotals totals, ObjectNode json) {
    ArrayNode list = json.putArray("totals");
    totals
        .totals()
        .forEach(
            (levels, values) -> {
              ObjectNode entry = list.addObject();
              ArrayNode combination = entry.putArray("levels");
              levels.forEach(level -> put(level, combination));
              JsonField.put(entry, "values", values);
            });
  }

  public static void read(JsonField json, Recipe recipe, int outputs, LevelTotals into) {
    for (JsonField entry : json.get("totals").elements()) {
      double[] values = values(entry, outputs + 1);
      checkArgument(values[outputs] > 0, "a new level has no rows");
      into.totals().put(entry.get("levels").list(level -> level(level, recipe)), values);
    }
  }

  @CanIgnoreReturnValue
  private static ObjectNode put(Level level, ArrayNode list) {
    return list.addObject().put("column", level.column()).put("level", level.name());
  }

  private static Level level(JsonField json, Recipe recipe) {
    int column = json.get("column").integer();
    checkArgument(
        recipe.levels().byColumn().containsKey(column), "a new level does not fit the columns");
    return new Level(column, json.get("level").text());
  }

  private static double[] values(JsonField json, int count) {
    double[] values = json.get("values").numbers().toArray();
    checkArgument(
        values.length == count && Arrays.stream(values).allMatch(Double::isFinite),
        "the values of a new level are out of range");
    return values;
  }
}
