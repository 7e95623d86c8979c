package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.Encoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.recipe.ExportedForest;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;

/** A Mondrian forest. Exported, it is its leaves' totals and then each {@link FlatTree}. */
final class ForestStageCodec implements StageCodec {
  @Override
  public Section write(Stage stage) {
    ObjectNode json = JsonField.object();
    ForestStage forest = (ForestStage) stage;
    json.put("firstTree", forest.firstTree()).put("trees", forest.trees());
    json.put("lifetime", forest.lifetime()).put("shrinkage", forest.shrinkage());
    json.put("weight", forest.weight()).put("corrects", forest.corrects());
    json.put("leafSize", forest.leafSize());
    SpaceJson.write(forest.space(), json.putArray("axes"));
    return new Section(json, out -> {});
  }

  @Override
  public Stage read(JsonField json, Decoder in) {
    return new ForestStage(
        SpaceJson.read(json.get("axes")),
        json.get("firstTree").integer(),
        json.get("trees").integer(),
        json.get("lifetime").number(),
        json.get("shrinkage").number(),
        json.get("leafSize").integer(),
        json.get("weight").number(),
        json.get("corrects").flag());
  }

  @Override
  public void writeExported(Stage.Exported exported, Encoder out) throws IOException {
    ExportedForest forest = (ExportedForest) exported;
    out.count(forest.totals().size());
    for (Totals totals : forest.totals()) {
      out.totals(totals);
    }
    for (Tree tree : forest.trees()) {
      FlatTree flat = FlatTree.of(tree);
      out.count(tree.splitCount());
      out.ints(Ints.concat(flat.axes(), flat.thresholds(), flat.leftLeaves(), flat.entries()));
    }
  }

  @Override
  public Stage.Exported readExported(Stage stage, int outputs, Decoder in) throws IOException {
    ForestStage forest = (ForestStage) stage;
    int count = in.count();
    checkArgument(count == 1 || count == forest.trees(), "the totals do not fit the trees");
    List<Totals> totals = new ArrayList<>();
    while (totals.size() < count) {
      totals.add(in.totals(outputs));
    }
    List<Tree> trees = new ArrayList<>();
    while (trees.size() < forest.trees()) {
      int splits = in.count();
      FlatTree flat =
          new FlatTree(in.ints(splits), in.ints(splits), in.ints(splits), in.ints(splits + 1));
      trees.add(flat.toTree(forest.space().axes().size(), totals.get(trees.size() % count).size()));
    }
    return new ExportedForest(forest, trees, totals);
  }
}
