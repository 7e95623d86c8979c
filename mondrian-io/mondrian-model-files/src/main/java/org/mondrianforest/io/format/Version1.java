package org.mondrianforest.io.format;

import java.util.Optional;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.tree.EmptyCellRule;

/**
 * Rewrites the header of a file of version 1 as version 2 states the same model. The arrays of the
 * two versions are laid out alike.
 */
final class Version1 {
  private Version1() {}

  /** Changes a header in place, and returns it. */
  static JsonField upgrade(JsonField header) {
    rename(header, "plan", "settings");
    rename(header, "findings", "metadata");
    JsonField roles = header.get("roles");
    rename(roles, "truths", "booleans");
    rename(roles, "habits", "parseHints");
    JsonField contents = header.get("contents");
    rename(contents, "rung", "gridIndex");
    rename(contents, "watch", "drift");
    if (contents.get("form").text().equals("imprint")) {
      contents.members().put("form", "predictionOnly");
    }
    header.get("settings").members().put("preset", "forests").put("version1Intervals", true);
    roles.members().put("version1Reading", true).putObject("grouping").put("by", "rows");
    header.get("metadata").find("validation").ifPresent(score -> score.members().put("by", "rows"));
    Optional<JsonField> conformal = header.find("conformal");
    conformal.ifPresent(scores -> scores.members().put("signed", false));
    upgradeRecipe(header.get("recipe"));
    conformal
        .flatMap(scores -> scores.find("spread"))
        .ifPresent(spread -> upgradeRecipe(spread.get("recipe")));
    return header;
  }

  /**
   * Every stage is a forest with leaves of one point, and only the debiased forest has a negative
   * weight.
   */
  private static void upgradeRecipe(JsonField recipe) {
    EmptyCellRule rule = recipe.get("strict").flag() ? EmptyCellRule.ZERO : EmptyCellRule.FOLLOW;
    for (JsonField stage : recipe.get("stages").elements()) {
      stage.members().put("kind", "forest").put("leafSize", 1);
      rule = stage.get("weight").number() < 0 ? EmptyCellRule.SKIP : rule;
    }
    recipe.members().put("emptyCells", JsonField.spell(rule)).put("bounded", false);
  }

  private static void rename(JsonField object, String before, String after) {
    object.find(before).ifPresent(field -> object.members().set(after, field.node()));
  }
}
