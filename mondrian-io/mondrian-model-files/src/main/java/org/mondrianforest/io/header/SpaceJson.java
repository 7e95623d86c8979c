package org.mondrianforest.io.header;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.Coordinate;
import org.mondrianforest.space.TextCoordinate;
import org.mondrianforest.text.TextModel;

/** The axes of a space, in a model file's header. */
public final class SpaceJson {
  private SpaceJson() {}

  /** Adds an axis to a list, and returns its entry. */
  @CanIgnoreReturnValue
  public static ObjectNode write(Axis axis, ArrayNode axes) {
    ObjectNode json = axes.addObject().put("column", axis.column());
    write(axis.coordinate(), json);
    JsonField.put(json, "masses", axis.masses().toArray());
    return json;
  }

  private static void write(Coordinate coordinate, ObjectNode json) {
    if (coordinate instanceof Coordinate.Scaled scaled) {
      write(scaled, json.put("kind", "scaled"));
    } else if (coordinate instanceof TextCoordinate.Score score) {
      write(score.scale(), json.put("kind", "textScore").put("output", score.output()));
    } else if (coordinate instanceof TextCoordinate.Length length) {
      write(length.scale(), json.put("kind", "textLength"));
    } else if (coordinate instanceof TextCoordinate.Tag tag) {
      json.put("kind", "tag").put("tag", tag.tag());
    } else if (coordinate instanceof Coordinate.Level level) {
      json.put("kind", "level").put("level", level.level());
    } else if (coordinate instanceof Coordinate.Ranked ranked) {
      json.put("kind", "ranked").put("otherwise", ranked.otherwise());
      JsonField.put(json, "levels", ranked.byLevel().keySet().asList());
      JsonField.put(json, "values", Doubles.toArray(ranked.byLevel().values()));
    } else if (coordinate instanceof Coordinate.CrossFitted fitted) {
      json.put("kind", "crossFitted").put("otherwise", fitted.otherwise());
      JsonField.put(json, "levels", fitted.byLevel().keySet().asList());
      DoubleStream values =
          fitted.byLevel().values().stream().flatMapToDouble(ImmutableDoubleArray::stream);
      JsonField.put(json, "values", values.toArray());
    } else if (coordinate instanceof Coordinate.Cycle cycle) {
      json.put("kind", "cycle").put("period", cycle.period()).put("start", cycle.start());
    } else if (coordinate instanceof Coordinate.CalendarYear) {
      json.put("kind", "year");
    } else {
      checkArgument(coordinate instanceof Coordinate.Missing, "no format for %s", coordinate);
      json.put("kind", "missing");
    }
  }

  private static void write(Coordinate.Scaled scaled, ObjectNode json) {
    JsonField.put(json.put("fill", scaled.fill()), "knots", scaled.knots().toArray());
    JsonField.put(json, "values", scaled.values().toArray());
  }

  /** Reads an axis, given the model of each column of text. */
  public static Axis axis(JsonField json, Map<Integer, TextModel> texts) {
    return new Axis(
        json.get("column").integer(), coordinate(json, texts), json.get("masses").numbers());
  }

  private static Coordinate coordinate(JsonField axis, Map<Integer, TextModel> texts) {
    return switch (axis.get("kind").text()) {
      case "scaled" -> scaled(axis);
      case "textScore" -> {
        TextModel model = texts.get(axis.get("column").integer());
        if (model == null) {
          throw axis.get("column").unknown();
        }
        yield new TextCoordinate.Score(model, axis.get("output").integer(), scaled(axis));
      }
      case "textLength" -> new TextCoordinate.Length(scaled(axis));
      case "tag" -> new TextCoordinate.Tag(axis.get("tag").text());
      case "level" -> new Coordinate.Level(axis.get("level").text());
      case "ranked" ->
          new Coordinate.Ranked(
              byLevel(axis, 1, values -> values.get(0)), axis.get("otherwise").number());
      case "crossFitted" ->
          new Coordinate.CrossFitted(
              byLevel(axis, Coordinate.CrossFitted.WIDTH, values -> values),
              axis.get("otherwise").number());
      case "cycle" -> new Coordinate.Cycle(axis.get("period").number(), axis.get("start").number());
      case "year" -> new Coordinate.CalendarYear();
      case "missing" -> new Coordinate.Missing();
      default -> throw axis.get("kind").unknown();
    };
  }

  private static Coordinate.Scaled scaled(JsonField axis) {
    return new Coordinate.Scaled(
        axis.get("knots").numbers(), axis.get("values").numbers(), axis.get("fill").number());
  }

  /** Reads the levels of a category, each of which has so many values. */
  private static <T> ImmutableMap<String, T> byLevel(
      JsonField axis, int width, Function<ImmutableDoubleArray, T> reader) {
    List<String> levels = axis.get("levels").list(JsonField::text);
    ImmutableDoubleArray values = axis.get("values").numbers();
    checkArgument((long) levels.size() * width == values.length(), "each level needs a value");
    ImmutableMap.Builder<String, T> byLevel = ImmutableMap.builder();
    for (int i = 0; i < levels.size(); i++) {
      byLevel.put(levels.get(i), reader.apply(values.subArray(i * width, (i + 1) * width)));
    }
    return byLevel.buildOrThrow();
  }
}
