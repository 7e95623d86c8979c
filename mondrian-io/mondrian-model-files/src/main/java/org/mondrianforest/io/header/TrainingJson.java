package org.mondrianforest.io.header;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Task;
import org.mondrianforest.regression.Schedule;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.score.ScoredBy;
import org.mondrianforest.state.MethodSpec;
import org.mondrianforest.state.TrainingConfig;

/** What the user asked for, in a model file's header: the roles of the columns, and the method. */
public final class TrainingJson {
  private TrainingJson() {}

  public static ObjectNode write(ColumnRoles roles) {
    ObjectNode json = JsonField.object().put("task", roles.task()).put("target", roles.target());
    roles.weight().ifPresent(weight -> json.put("weight", weight));
    roles.id().ifPresent(id -> json.put("id", id));
    write(roles.grouping(), json.putObject("grouping"));
    JsonField.put(json, "columns", roles.columns());

    JsonField.put(json, "booleans", roles.booleanColumns());
    HintsJson.write(roles.hints(), json);
    RulesJson.write(roles.rules(), json);
    return json;
  }

  private static void write(Grouping grouping, ObjectNode json) {
    json.put("by", JsonField.spell(grouping.scoredBy()));
    grouping.column().ifPresent(name -> json.put("column", name));
    if (grouping instanceof Grouping.ByTime periods) {
      JsonField.put(json.put("length", periods.length()), "starts", periods.starts().toArray());
    }
  }

  public static ObjectNode write(TrainingConfig config) {
    MethodSpec method = config.method();
    ObjectNode json = JsonField.object().put("method", method.key());
    json.put("debiased", method.isDebiased()).put("budget", config.budget());

    config.tags().forEach(json.putObject("tags")::put);
    config.trees().ifPresent(trees -> json.put("trees", trees));
    if (method instanceof MethodSpec.Auto auto) {
      json.put("preset", JsonField.spell(auto));
    } else if (method instanceof MethodSpec.Plain plain) {
      plain.lifetime().ifPresent(lifetime -> json.put("lifetime", lifetime));
      plain.schedule().ifPresent(schedule -> write(schedule, json.putObject("schedule")));
    } else if (method instanceof MethodSpec.Adaptive star) {
      star.margin().ifPresent(margin -> json.put("margin", margin));
    }
    return json;
  }

  private static void write(Schedule schedule, ObjectNode json) {
    json.put("smoothness", schedule.smoothness()).put("holder", schedule.holderConstant());
    json.put("wholeCube", schedule.isOnWholeCube());
  }

  public static ColumnRoles roles(JsonField json) {
    boolean regression = json.get("task").constant(Task.class) == Task.REGRESSION;
    return new ColumnRoles(
        regression ? ColumnType.NUMBER : ColumnType.CATEGORY,
        json.get("target").text(),
        json.find("weight").map(JsonField::text),
        json.get("columns").list(JsonField::text),
        json.get("booleans").list(JsonField::text),
        HintsJson.read(json),
        grouping(json.get("grouping")),
        json.find("id").map(JsonField::text),
        RulesJson.read(json));
  }

  private static Grouping grouping(JsonField json) {
    return switch (json.get("by").constant(ScoredBy.class)) {
      case ROWS -> new Grouping.None();
      case DISTINCT_ROWS -> new Grouping.Copies();
      case GROUPS -> new Grouping.ByColumn(json.get("column").text());
      case TIME ->
          new Grouping.ByTime(
              json.get("column").text(), json.get("starts").numbers(), json.get("length").number());
    };
  }

  public static TrainingConfig config(JsonField json) {
    Optional<Schedule> schedule = json.find("schedule").map(TrainingJson::schedule);
    boolean debiased = json.get("debiased").flag();
    MethodSpec method =
        switch (json.get("method").constant(Method.class)) {
          case AUTO -> json.get("preset").constant(MethodSpec.Auto.class);
          case PLAIN -> new MethodSpec.Plain(json.optionalNumber("lifetime"), schedule, debiased);
          case STAR -> new MethodSpec.Adaptive(json.optionalNumber("margin"));
        };
    OptionalInt trees = json.find("trees").stream().mapToInt(JsonField::integer).findFirst();
    return new TrainingConfig(
        method,
        trees,
        json.get("budget").whole(),
        json.find("tags").map(JsonField::texts).orElse(Map.of()));
  }

  private static Schedule schedule(JsonField json) {
    Schedule schedule =
        Schedule.forSmoothness(json.get("smoothness").number())
            .withHolderConstant(json.get("holder").number());
    return json.get("wholeCube").flag() ? schedule.onWholeCube() : schedule;
  }
}
