package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Optional;
import org.mondrianforest.budget.CellEnsemble;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.io.header.FeatureSummaryJson;
import org.mondrianforest.io.header.LevelsJson;
import org.mondrianforest.io.header.MetadataJson;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.state.CellContents;
import org.mondrianforest.state.FeatureSummary;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.tree.cells.CellTree;

/** A forest of cells: for each tree, the sides of its cuts that have rows, and then its totals. */
final class CellsCodec {

  private CellsCodec() {}

  static Section write(CellContents cells, Recipe recipe) {
    ObjectNode json = FeatureSummaryJson.write(cells.summary()).put("count", cells.count());
    json.put("gridIndex", cells.forest().gridIndex());
    MetadataJson.put(cells.ensemble().range(), json);
    ObjectNode newLevels = json.putObject("newLevels");
    MetadataJson.put(cells.ensemble().newRange(), newLevels);
    LevelsJson.put(cells.ensemble().newLevels(), newLevels);
    return new Section(
        json,
        out -> {
          for (CellTree tree : cells.forest().trees()) {
            CellTree.Flat flat = tree.flatten();
            out.count(flat.sides().length);
            out.bytes(flat.sides());
            out.totals(flat.leaves());
          }
        });
  }

  static CellContents read(JsonField json, ModelState empty, Decoder in) throws IOException {
    int width = empty.encoding().width();
    CellEnsemble ensemble = empty.emptyCells(empty.encoding(), json.get("gridIndex").integer());
    Optional<JsonField> newLevels = json.find("newLevels");
    ensemble.include(
        MetadataJson.range(json, 1),
        newLevels.map(part -> MetadataJson.range(part, 1)).orElse(TargetRange.NONE));
    newLevels.ifPresent(part -> LevelsJson.read(part, empty.recipe(), width, ensemble.newLevels()));
    for (CellTree tree : ensemble.forest().trees()) {
      tree.restore(new CellTree.Flat(in.bytes(in.count()), in.totals(width)));
    }
    long filled = ensemble.forest().trees().stream().filter(tree -> tree.leafCount() > 0).count();
    checkArgument(
        filled == ensemble.forest().trees().size()
            || (filled == 0 && !ensemble.newLevels().totals().isEmpty()),
        "a tree has no rows");
    FeatureSummary summary = FeatureSummaryJson.read(json, empty.recipe().schema());
    return new CellContents(ensemble, json.get("count").whole(), summary);
  }
}
