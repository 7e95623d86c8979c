package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import org.mondrianforest.Progress;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;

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
  private static final int BLOCK = 4096;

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
  public double[] predict(Table features, int from, int to) {
    if (trees.byOwnFold()) {
      Table rows = features.slice(from, to);
      return ofTrainingRows(rows, Folds.of(rows), new Workers(1, Progress.NONE));
    }
    double[] estimates = new double[(to - from) * outputs];
    for (int start = from; start < to; start += BLOCK) {
      int first = start;
      int end = Math.min(to, start + BLOCK);
      BinnedRows binned =
          trees.bin(trees.boosters(), axis -> axis.of(features, first, end), end - first);
      double[] scores = new double[(end - first) * outputs];
      for (int fold = 0; fold < Folds.COUNT; fold++) {
        trees.boosters().get(fold).addScores(values.get(fold), binned.of(fold), scores);
      }
      System.arraycopy(scores, 0, estimates, (first - from) * outputs, scores.length);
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
