package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mondrianforest.budget.CellForest;
import org.mondrianforest.budget.PredictionOnlyForest;
import org.mondrianforest.data.Schema;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.FeatureSummary;
import org.mondrianforest.state.TrainingConfig;
import org.mondrianforest.tree.FlatTree;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.cells.CellTree;

/**
 * The two forms that keep trees and no rows: cells within a budget, and an imprint that only
 * predicts.
 */
final class TreeSections {
  private TreeSections() {}

  static Section of(Contents.Cells cells) {
    ObjectNode json =
        header("cells", cells.count(), cells.summary()).put("rung", cells.forest().gridIndex());
    return new Section(
        json,
        out -> {
          for (CellTree tree : cells.forest().trees()) {
            CellTree.Flat flat = tree.flatten();
            out.ints(new int[] {flat.sides().length});
            out.bytes(flat.sides());
            write(flat.leaves(), out);
          }
        });
  }

  static Contents.Cells cells(
      JsonField json, Recipe recipe, TrainingConfig config, TargetEncoding encoding, Decoder in)
      throws IOException {
    CellForest forest =
        new CellForest(recipe, config.budget(), encoding.width(), json.get("rung").integer());
    for (CellTree tree : forest.trees()) {
      tree.restore(new CellTree.Flat(in.bytes(in.count()), totals(encoding.width(), in)));
    }
    return new Contents.Cells(forest, json.get("count").whole(), summary(json, recipe));
  }

  static Section of(Contents.PredictionOnly predictionOnly) {
    ObjectNode json = header("imprint", predictionOnly.count(), predictionOnly.summary());

    Section trees = of(predictionOnly.forest());
    json.set("trees", trees.header());
    return new Section(json, trees.arrays());
  }

  static Section of(PredictionOnlyForest forest) {
    return new Section(
        JsonField.object().put("scale", forest.scale()),
        out -> {
          for (PredictionOnlyForest.Trees stage : forest.stages()) {
            out.ints(new int[] {stage.totals().size()});
            for (Totals totals : stage.totals()) {
              write(totals, out);
            }
            for (Tree tree : stage.shapes()) {
              FlatTree flat = FlatTree.of(tree, tree::point);
              for (int[] array :
                  List.of(
                      new int[] {tree.splitCount()},
                      flat.axes(),
                      flat.thresholds(),
                      flat.leftLeaves(),
                      flat.entries())) {
                out.ints(array);
              }
            }
          }
        });
  }

  static Contents.PredictionOnly predictionOnly(
      JsonField json, Recipe recipe, TargetEncoding encoding, Decoder in) throws IOException {
    return new Contents.PredictionOnly(
        forest(json.get("trees"), recipe, encoding.outputs(), in),
        json.get("count").whole(),
        summary(json, recipe));
  }

  static PredictionOnlyForest forest(JsonField json, Recipe recipe, int outputs, Decoder in)
      throws IOException {
    List<PredictionOnlyForest.Trees> stages = new ArrayList<>();
    for (Stage stage : recipe.stages()) {
      int count = in.count();
      checkArgument(count == 1 || count == stage.trees(), "the totals do not fit the trees");
      List<Totals> totals = new ArrayList<>();
      while (totals.size() < count) {
        totals.add(totals(outputs, in));
      }
      List<Tree> shapes = new ArrayList<>();
      while (shapes.size() < stage.trees()) {
        int splits = in.count();
        FlatTree flat =
            new FlatTree(in.ints(splits), in.ints(splits), in.ints(splits), in.ints(splits + 1));
        shapes.add(
            flat.toTree(stage.space().axes().size(), totals.get(shapes.size() % count).size()));
      }
      stages.add(new PredictionOnlyForest.Trees(shapes, totals));
    }
    double scale = json.get("scale").number();
    checkArgument(scale > 0 && Double.isFinite(scale), "the scale is out of range");
    return new PredictionOnlyForest(stages, outputs, scale);
  }

  private static void write(Totals totals, Encoder out) throws IOException {
    out.ints(new int[] {totals.values().length});
    out.doubles(totals.values());
  }

  private static Totals totals(int outputs, Decoder in) throws IOException {
    return Totals.adopt(in.doubles(in.count()), outputs);
  }

  private static ObjectNode header(String form, long count, FeatureSummary summary) {
    ObjectNode json = JsonField.object().put("form", form).put("count", count);
    JsonField.put(json, "importance", ImmutableDoubleArray.copyOf(summary.importance()));
    ObjectNode levels = json.putObject("levels");
    summary
        .levels()
        .forEach((name, known) -> JsonField.put(levels, name, known.stream().sorted().toList()));
    return json;
  }

  private static FeatureSummary summary(JsonField json, Recipe recipe) {
    double[] importance = json.get("importance").numbers().toArray();
    checkArgument(
        importance.length == recipe.schema().fields().size()
            && Arrays.stream(importance).allMatch(share -> share >= 0 && share <= 1),
        "the importance does not fit the columns");
    Map<String, Set<String>> levels = new LinkedHashMap<>();
    for (Schema.Field field : recipe.schema().fields()) {
      json.get("levels")
          .find(field.name())
          .ifPresent(
              known -> levels.put(field.name(), ImmutableSet.copyOf(known.list(JsonField::text))));
    }
    return new FeatureSummary(importance, levels);
  }
}
