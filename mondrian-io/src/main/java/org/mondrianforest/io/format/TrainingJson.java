package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Task;
import org.mondrianforest.regression.Schedule;
import org.mondrianforest.spelling.Habits;
import org.mondrianforest.state.Plan;
import org.mondrianforest.state.Roles;

/** What the user asked for, in a model file's header: the roles and the plan. */
final class TrainingJson {
  private TrainingJson() {}

  static ObjectNode write(Roles roles) {
    ObjectNode json =
        Fields.object().put("task", Fields.spell(roles.task())).put("target", roles.target());
    roles.weight().ifPresent(weight -> json.put("weight", weight));
    Fields.put(json, "columns", roles.columns());
    Fields.put(json, "truths", roles.truths());
    roles.habits().missing().ifPresent(words -> Fields.put(json, "missing", words));
    roles.habits().byColumn().forEach(json.putObject("habits")::put);
    return json;
  }

  static ObjectNode write(Plan plan) {
    ObjectNode json =
        Fields.object()
            .put("method", Fields.spell(plan.method()))
            .put("debiased", plan.debiased())
            .put("budget", plan.budget());
    plan.trees().ifPresent(trees -> json.put("trees", trees));
    plan.lifetime().ifPresent(lifetime -> json.put("lifetime", lifetime));
    plan.schedule()
        .ifPresent(
            schedule ->
                json.putObject("schedule")
                    .put("smoothness", schedule.smoothness())
                    .put("holder", schedule.holderConstant())
                    .put("wholeCube", schedule.isOnWholeCube()));
    plan.margin().ifPresent(margin -> json.put("margin", margin));
    return json;
  }

  static Roles roles(Fields json) {
    return new Roles(
        json.get("task").constant(Task.class),
        json.get("target").text(),
        json.find("weight").map(Fields::text),
        json.get("columns").list(Fields::text),
        json.get("truths").list(Fields::text),
        new Habits(
            json.find("missing").map(words -> words.list(Fields::text)),
            json.get("habits").texts()));
  }

  static Plan plan(Fields json) {
    return new Plan(
        json.get("method").constant(Method.class),
        json.find("trees").stream().mapToInt(Fields::integer).findFirst(),
        json.optionalNumber("lifetime"),
        json.find("schedule").map(TrainingJson::schedule),
        json.optionalNumber("margin"),
        json.get("debiased").flag(),
        json.get("budget").whole());
  }

  private static Schedule schedule(Fields json) {
    Schedule schedule =
        Schedule.forSmoothness(json.get("smoothness").number())
            .withHolderConstant(json.get("holder").number());
    return json.get("wholeCube").flag() ? schedule.onWholeCube() : schedule;
  }
}
