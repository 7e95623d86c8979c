package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Task;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.Plan;
import org.mondrianforest.state.Roles;

/** The record of training in a model file's header: the roles, the plan and the score. */
final class TrainingJson {
  private TrainingJson() {}

  static ObjectNode write(Roles roles) {
    ObjectNode json =
        Fields.object().put("task", Fields.spell(roles.task())).put("target", roles.target());
    roles.weight().ifPresent(weight -> json.put("weight", weight));
    Fields.put(json, "columns", roles.columns());
    return json;
  }

  static ObjectNode write(Plan plan) {
    ObjectNode json = Fields.object().put("method", Fields.spell(plan.method()));
    plan.trees().ifPresent(trees -> json.put("trees", trees));
    plan.lifetime().ifPresent(lifetime -> json.put("lifetime", lifetime));
    return json;
  }

  static ObjectNode write(Validation validation) {
    ObjectNode json = Fields.object().put("folds", validation.folds());
    json.set("score", write(validation.score()));
    json.set("baseline", write(validation.baseline()));
    return json;
  }

  private static ObjectNode write(Score score) {
    ObjectNode json = Fields.object().put("rows", score.rows());
    if (score instanceof RegressionScore numbers) {
      return json.put("rmse", numbers.rmse()).put("mae", numbers.mae()).put("r2", numbers.r2());
    }
    ClassificationScore classes = (ClassificationScore) score;
    return json.put("accuracy", classes.accuracy())
        .put("logLoss", classes.logLoss())
        .put("brier", classes.brier());
  }

  static Roles roles(Fields json) {
    return new Roles(
        json.get("task").constant(Task.class),
        json.get("target").text(),
        json.find("weight").map(Fields::text),
        json.get("columns").list(Fields::text));
  }

  static Plan plan(Fields json) {
    return new Plan(
        json.get("method").constant(Method.class),
        json.find("trees").stream().mapToInt(Fields::integer).findFirst(),
        json.optionalNumber("lifetime"));
  }

  static Validation validation(Fields json, Task task) {
    return new Validation(
        json.get("folds").integer(),
        score(json.get("score"), task),
        score(json.get("baseline"), task));
  }

  private static Score score(Fields json, Task task) {
    long rows = json.get("rows").whole();
    return task == Task.REGRESSION
        ? new RegressionScore(
            rows, json.get("rmse").number(), json.get("mae").number(), json.get("r2").number())
        : new ClassificationScore(
            rows,
            json.get("accuracy").number(),
            json.get("logLoss").number(),
            json.get("brier").number());
  }
}
