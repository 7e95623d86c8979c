package org.mondrianforest.editing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.compiled.LevelTotals;
import org.mondrianforest.data.Table;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;

/**
 * The rows of an {@link IncrementalModel} that have a new level, and their offsets. A row's
 * residual is taken when an answer first needs it, and again after a snapshot or a removal. For one
 * thread.
 */
final class LiveOffsets {
  /** Beyond so many parts that no answer has needed, it is as cheap to start again. */
  private static final int MAX_WAITING = 1000;

  private final Recipe recipe;
  private final List<Rows> waiting = new ArrayList<>();
  private @Nullable LevelTotals totals;
  private Map<Integer, Map<String, double[]>> offsets = Map.of();

  LiveOffsets(Recipe recipe) {
    this.recipe = recipe;
  }

  void add(Rows rows) {
    if (totals == null || waiting.size() == MAX_WAITING) {
      reset();
    } else {
      waiting.add(rows);
    }
  }

  /** Drops the residuals, which no longer hold. */
  void reset() {
    totals = null;
    waiting.clear();
  }

  /**
   * Returns the offsets.
   *
   * @param all gives every row of the model
   * @param stages gives the sum of the stages for some rows
   */
  Map<Integer, Map<String, double[]>> get(
      Supplier<Rows> all, TargetEncoding encoding, Function<Table, double[]> stages) {
    if (totals == null) {
      totals = new LevelTotals(encoding.outputs());
      waiting.add(all.get());
    }
    if (!waiting.isEmpty()) {
      Rows given = Rows.concat(waiting);
      Rows rows = given.filter(recipe.levels().newRows(given.features())::get);
      totals.add(
          recipe.levels(),
          rows.features(),
          encoding.targets(rows).minus(stages.apply(rows.features())));
      offsets =
          totals.fit(
              new double[encoding.outputs()], recipe.rowWeight(), !encoding.labels().isEmpty(), 1);
      waiting.clear();
    }
    return offsets;
  }
}
