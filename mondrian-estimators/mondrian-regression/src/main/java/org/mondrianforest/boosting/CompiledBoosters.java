package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.RowBlock;

/**
 * Boosted trees with the leaf values that some rows give them.
 *
 * @param trees the splits
 * @param values by booster, the starting scores, and then each leaf's outputs, tree after tree
 * @param outputs the length of each estimate
 * @param loss what the values minimise, which says how scores become estimates
 */
// Frozen: saved models depend on these results.
public record CompiledBoosters(
    BoostedTrees trees, List<ImmutableDoubleArray> values, int outputs, Loss loss)
    implements CompiledStage {
  /** Rows whose bins and scores stay in the cache while every tree is applied to them. */
  private static final int BLOCK = 12_288;

  public CompiledBoosters {
    checkArgument(outputs >= 1, "boosted trees need an output");
  }

  /** Returns this with its values in single precision, which takes half the room in a file. */
  public CompiledBoosters rounded() {
    List<ImmutableDoubleArray> rounded =
        values.stream()
            .map(own -> ImmutableDoubleArray.copyOf(own.stream().map(value -> (float) value)))
            .toList();
    return new CompiledBoosters(trees, rounded, outputs, loss);
  }

  @Override
  public RowPredictor forRows() {
    return new BoostedRows(this);
  }

  @Override
  public double[] predict(RowBlock rows) {
    if (trees.byOwnFold()) {
      Table features = rows.table();
      return ofTrainingRows(features, Folds.of(features), Workers.ALONE);
    }
    double[] estimates = new double[rows.size() * outputs];
    // A block costs much whatever its size, so none is left with a few rows.
    int size = rows.size() / (rows.size() / BLOCK + 1) + 1;
    for (int start = 0; start < rows.size(); start += size) {
      RowBlock block = rows.part(start, Math.min(rows.size(), start + size));
      BinnedRows binned = trees.bin(trees.boosters(), block::coordinates, block.size());
      double[] scores = new double[block.size() * outputs];
      for (int fold = 0; fold < Folds.COUNT; fold++) {
        trees.boosters().get(fold).addScores(values.get(fold), binned.of(fold), scores);
      }
      System.arraycopy(scores, 0, estimates, start * outputs, scores.length);
    }
    Vectors.divide(estimates, Folds.COUNT);
    loss.link(estimates, outputs);
    return estimates;
  }

  /** Each row gets the estimate of the booster of its own fold. */
  @Override
  public double[] ofTrainingRows(Table features, int[] folds, Workers workers) {
    return Folds.byOwnFold(features, folds, outputs, workers, this::ofFold);
  }

  /** Returns one booster's estimates of rows that are taken to be in its fold. */
  double[] ofFold(int fold, Table features) {
    int[] folds = Folds.all(fold, features.rows());
    Booster booster = trees.boosters().get(fold);
    BinnedRows binned =
        trees.bin(List.of(booster), axis -> axis.ofTrainingRows(features, folds), folds.length);
    double[] scores = new double[folds.length * outputs];
    booster.addScores(values.get(fold), binned.of(0), scores);
    loss.link(scores, outputs);
    return scores;
  }
}
