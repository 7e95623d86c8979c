package org.mondrianforest.ensemble;

import java.util.List;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.HeldOut;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.StagePredictor;

/**
 * A recipe grown on rows, which answers with the weighted sum of its stages. Immutable.
 *
 * @param recipe what was grown
 * @param stages a predictor for each of its stages
 * @param outputs the length of each estimate
 * @param scale what the stages' estimates are multiplied by, to be in the user's units
 * @param range what the estimates are then kept within
 * @param heldOut the predictions of the held-out rows, if they were asked for
 */
public record Ensemble(
    Recipe recipe,
    List<StagePredictor> stages,
    int outputs,
    double scale,
    TargetRange range,
    HeldOut heldOut)
    implements Estimator {
  /** Rows that go through each tree together. More reuse the tree; fewer stay in the cache. */
  private static final int MAX_BLOCK = 16_384;

  private static final int MIN_BLOCK = 256;
  private static final int MAX_BLOCK_VALUES = 1 << 18;

  @Override
  public double[] predict(Table table, Workers workers) {
    Table features = recipe.schema().conform(table);
    recipe.checkRange(features);
    int rows = features.rows();
    int width = outputs + recipe.firstForest().space().axes().size();
    int share = (rows - 1) / workers.threads() + 1;
    int block = Math.max(MIN_BLOCK, Math.min(share, Math.min(MAX_BLOCK, MAX_BLOCK_VALUES / width)));
    double[] estimates = new double[Math.multiplyExact(rows, outputs)];
    workers.forEach(
        (rows + block - 1) / block,
        index -> {
          int from = index * block;
          int to = Math.min(rows, from + block);
          double[] sums =
              recipe.combine(i -> stages.get(i).predict(features, from, to), to - from, outputs);
          System.arraycopy(sums, 0, estimates, from * outputs, sums.length);
        });
    Vectors.rescale(estimates, scale);
    range.clamp(estimates);
    return estimates;
  }

  @Override
  public RowPredictor forRows() {
    RowPredictor[] byStage =
        stages.stream().map(StagePredictor::forRows).toArray(RowPredictor[]::new);
    return row -> {
      if (recipe.strict()) {
        recipe.checkRange(row.toTable());
      }
      double[] estimates = recipe.combine(i -> byStage[i].predict(row), 1, outputs);
      Vectors.rescale(estimates, scale);
      range.clamp(estimates);
      return estimates;
    };
  }

  /** Returns this model with other predictions of the held-out rows. */
  public Ensemble with(HeldOut other) {
    return new Ensemble(recipe, stages, outputs, scale, range, other);
  }

  @Override
  public long leafCount() {
    return stages.stream().mapToLong(StagePredictor::leafCount).sum();
  }
}
