package org.mondrianforest.io.format;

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
    rename(header.get("roles"), "truths", "booleans");
    rename(header.get("roles"), "habits", "parseHints");
    JsonField contents = header.get("contents");
    rename(contents, "rung", "gridIndex");
    rename(contents, "watch", "drift");
    if (contents.get("form").text().equals("imprint")) {
      contents.members().put("form", PredictionOnlyCodec.NAME);
    }
    header.get("settings").members().put("preset", "forests").put("version1Intervals", true);
    header
        .get("roles")
        .members()
        .put("version1Reading", true)
        .putObject("grouping")
        .put("by", "rows");
    header.get("metadata").find("validation").ifPresent(score -> score.members().put("by", "rows"));
    header.find("conformal").ifPresent(conformal -> conformal.members().put("signed", false));
    upgradeRecipe(header.get("recipe"));
    header
        .find("conformal")
        .flatMap(conformal -> conformal.find("spread"))
        .ifPresent(spread -> upgradeRecipe(spread.get("recipe")));
    return header;
  }

  /**
   * Every stage is a forest with leaves of one point, and only the debiased forest has a negative
   * weight.
   */
  private static void upgradeRecipe(JsonField recipe) {
    EmptyCellRule rule = recipe.get("strict").flag() ? EmptyCellRule.ZERO : EmptyCellRule.FOLLOW;
    for (JsonField stage : recipe.get("stages").list(entry -> entry)) {
      stage.members().put("kind", "forest").put("leafSize", 1);
      rule = stage.get("weight").number() < 0 ? EmptyCellRule.SKIP : rule;
    }
    recipe.members().put("emptyCells", JsonField.spell(rule)).put("bounded", false);
  }

  private static void rename(JsonField object, String before, String after) {
    object.find(before).ifPresent(field -> object.members().set(after, field.node()));
  }
}
