package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Task;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.regression.Schedule;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.state.TrainingConfig;

/** What the user asked for, in a model file's header: the roles and the plan. */
final class TrainingJson {
  private TrainingJson() {}

  static ObjectNode write(ColumnRoles roles) {
    ObjectNode json =
        JsonField.object().put("task", JsonField.spell(roles.task())).put("target", roles.target());
    roles.weight().ifPresent(weight -> json.put("weight", weight));
    JsonField.put(json, "columns", roles.columns());
    JsonField.put(json, "truths", roles.booleanColumns());
    roles.hints().missing().ifPresent(words -> JsonField.put(json, "missing", words));
    roles.hints().byColumn().forEach(json.putObject("habits")::put);
    return json;
  }

  static ObjectNode write(TrainingConfig config) {
    ObjectNode json =
        JsonField.object()
            .put("method", JsonField.spell(config.method()))
            .put("debiased", config.debiased())
            .put("budget", config.budget());
    config.trees().ifPresent(trees -> json.put("trees", trees));
    config.lifetime().ifPresent(lifetime -> json.put("lifetime", lifetime));
    config
        .schedule()
        .ifPresent(
            schedule ->
                json.putObject("schedule")
                    .put("smoothness", schedule.smoothness())
                    .put("holder", schedule.holderConstant())
                    .put("wholeCube", schedule.isOnWholeCube()));
    config.margin().ifPresent(margin -> json.put("margin", margin));
    return json;
  }

  static ColumnRoles roles(JsonField json) {
    return new ColumnRoles(
        json.get("task").constant(Task.class),
        json.get("target").text(),
        json.find("weight").map(JsonField::text),
        json.get("columns").list(JsonField::text),
        json.get("truths").list(JsonField::text),
        new ParseHints(
            json.find("missing").map(words -> words.list(JsonField::text)),
            json.get("habits").texts()));
  }

  static TrainingConfig config(JsonField json) {
    return new TrainingConfig(
        json.get("method").constant(Method.class),
        json.find("trees").stream().mapToInt(JsonField::integer).findFirst(),
        json.optionalNumber("lifetime"),
        json.find("schedule").map(TrainingJson::schedule),
        json.optionalNumber("margin"),
        json.get("debiased").flag(),
        json.get("budget").whole());
  }

  private static Schedule schedule(JsonField json) {
    Schedule schedule =
        Schedule.forSmoothness(json.get("smoothness").number())
            .withHolderConstant(json.get("holder").number());
    return json.get("wholeCube").flag() ? schedule.onWholeCube() : schedule;
  }
}
