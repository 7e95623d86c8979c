package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.mondrianforest.compiled.CompiledForest;
import org.mondrianforest.dataset.LazyTotals;
import org.mondrianforest.forest.CompiledTree;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.tree.EmptyCellRule;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;

/**
 * Rewrites the header of a file of version 2 as version 3 states the same model, and reads the one
 * part whose arrays differ.
 */
final class Version2 {
  private static final ImmutableList<String> READING_RULES =
      ImmutableList.of(
          "times", "totals_row", "json_arrays", "workbook_formats", "workbook_escapes");

  private Version2() {}

  /** Changes a header in place, and returns it. */
  static JsonField upgrade(JsonField header) {
    JsonField roles = header.get("roles");
    List<String> rules = roles.get("version1Reading").flag() ? List.of() : READING_RULES;
    JsonField.put(roles.members(), "readingRules", rules);
    JsonField hints = roles.get("parseHints");
    hints.texts().forEach((column, hint) -> hints.members().putArray(column).add(hint));
    // Only the number of rows tells whether they have changed.
    header.get("metadata").members().put("edited", false);
    JsonField recipe = header.get("recipe");
    upgradeRecipe(recipe);
    header.get("contents").find("trees").ifPresent(trees -> upgradeTrees(trees, recipe));
    header.find("conformal").ifPresent(scores -> upgradeConformal(scores, header.get("settings")));
    return header;
  }

  private static void upgradeConformal(JsonField conformal, JsonField settings) {
    conformal
        .members()
        .put("rule", settings.get("version1Intervals").flag() ? "plain" : "adjusted");
    JsonField spread = conformal.find("spread").orElse(null);
    if (spread != null) {
      upgradeRecipe(spread.get("recipe"));
      upgradeTrees(spread, spread.get("recipe"));
    }
  }

  /** The first forest's shrinkage past the budget was kept with the boosted trees. */
  private static void upgradeRecipe(JsonField recipe) {
    List<JsonField> stages = recipe.get("stages").elements();
    for (JsonField stage : stages) {
      stage.find("shrinkage").ifPresent(own -> stage.members().put("cellShrinkage", own.number()));
      JsonField cells = stage.find("withCells").orElse(null);
      if (cells != null) {
        stage.members().put("scale", cells.get("scale").number());
        stage.members().put("loss", stage.get("classes").flag() ? "log" : "squared");
        stages.get(0).members().put("cellShrinkage", cells.get("shrinkage").number());
      }
    }
  }

  private static void upgradeTrees(JsonField trees, JsonField recipe) {
    ArrayNode stages = trees.members().putArray("stages");
    recipe.get("stages").node().forEach(stage -> stages.addObject().put("layout", "totals"));
  }

  /** Reads the totals of a forest's leaves, which its trees may share, and then each tree. */
  static CompiledForest readForest(ForestStage stage, int outputs, Decoder in) throws IOException {
    int count = in.count();
    checkArgument(count == 1 || count == stage.trees(), "the totals do not fit the trees");
    List<Totals> totals = new ArrayList<>();
    while (totals.size() < count) {
      totals.add(in.totals(outputs));
    }
    Function<LazyTotals, CompiledTree> factory =
        count == 1
            ? CompiledTree.factory(totals.get(0), stage.shrinkage(), EmptyCellRule.FOLLOW)
            : tree -> CompiledTree.tabulated(tree.get(), stage.shrinkage());
    List<CompiledTree> trees = new ArrayList<>();
    while (trees.size() < stage.trees()) {
      Totals own = totals.get(trees.size() % count);
      int size = in.count();
      int[] splits =
          new FlatTree(in.ints(size), in.ints(size), in.ints(size), new int[0])
              .splits(stage.space().axes().size());
      Tree tree = new Tree(splits, null, TreesCodec.within(own, in.ints(size + 1)), null);
      trees.add(factory.apply(new LazyTotals(tree, own)));
    }
    return new CompiledForest(stage.space(), outputs, EmptyCellRule.FOLLOW, trees);
  }
}
