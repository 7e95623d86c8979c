package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.Coordinate;
import org.mondrianforest.space.Space;

/** A space in a model file's header. */
final class SpaceJson {
  private SpaceJson() {}

  static void write(Space space, ArrayNode axes) {
    for (Axis axis : space.axes()) {
      ObjectNode json = axes.addObject().put("column", axis.column());
      write(axis.coordinate(), json);
      JsonField.put(json, "masses", axis.masses().toArray());
    }
  }

  private static void write(Coordinate coordinate, ObjectNode json) {
    if (coordinate instanceof Coordinate.Scaled scaled) {
      json.put("kind", "scaled").put("fill", scaled.fill());
      JsonField.put(json, "knots", scaled.knots().toArray());
      JsonField.put(json, "values", scaled.values().toArray());
    } else if (coordinate instanceof Coordinate.Level level) {
      json.put("kind", "level").put("level", level.level());
    } else if (coordinate instanceof Coordinate.Ranked ranked) {
      ObjectNode levels = json.put("kind", "ranked").put("otherwise", ranked.otherwise());
      JsonField.put(levels, "levels", ranked.byLevel().keySet().asList());
      JsonField.put(levels, "values", Doubles.toArray(ranked.byLevel().values()));
    } else if (coordinate instanceof Coordinate.Cycle cycle) {
      json.put("kind", "cycle").put("period", cycle.period()).put("start", cycle.start());
    } else {
      checkArgument(coordinate instanceof Coordinate.Missing, "no format for %s", coordinate);
      json.put("kind", "missing");
    }
  }

  static Space read(JsonField axes) {
    return new Space(axes.list(SpaceJson::axis));
  }

  private static Axis axis(JsonField json) {
    return new Axis(json.get("column").integer(), coordinate(json), json.get("masses").numbers());
  }

  private static Coordinate coordinate(JsonField axis) {
    return switch (axis.get("kind").text()) {
      case "scaled" ->
          new Coordinate.Scaled(
              axis.get("knots").numbers(), axis.get("values").numbers(), axis.get("fill").number());
      case "level" -> new Coordinate.Level(axis.get("level").text());
      case "ranked" -> ranked(axis);
      case "cycle" -> new Coordinate.Cycle(axis.get("period").number(), axis.get("start").number());
      case "missing" -> new Coordinate.Missing();
      default -> throw axis.get("kind").unknown();
    };
  }

  private static Coordinate ranked(JsonField axis) {
    List<String> levels = axis.get("levels").list(JsonField::text);
    ImmutableDoubleArray values = axis.get("values").numbers();
    checkArgument(levels.size() == values.length(), "each level needs a value");
    ImmutableMap.Builder<String, Double> byLevel = ImmutableMap.builder();
    IntStream.range(0, levels.size()).forEach(i -> byLevel.put(levels.get(i), values.get(i)));
    return new Coordinate.Ranked(byLevel.buildOrThrow(), axis.get("otherwise").number());
  }
}
