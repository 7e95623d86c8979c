package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.PermutationImportance;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.Axis;

/**
 * Five boosters without their leaf values. Each learns from the rows outside one fold, and so gives
 * honest estimates of the rows inside it. A new row gets the mean of their scores.
 *
 * @param axes the inputs
 * @param boosters one for each fold
 * @param rates by round, the share of a Newton step that its trees take
 * @param meanWeight the weight that counts as one row
 * @param byOwnFold whether a new row gets only the score of its own fold's booster. That suits
 *     inputs that repeat many times: the other four have learned such a row already, and a later
 *     stage would add what they learned a second time
 */
// Frozen: saved models depend on these results.
public record BoostedTrees(
    List<BinnedAxis> axes,
    List<Booster> boosters,
    ImmutableDoubleArray rates,
    double meanWeight,
    boolean byOwnFold) {

  /** Of a wider table, only so many columns are shuffled: those that most splits read. */
  private static final int MAX_SHUFFLED = 300;

  /** The leaf values, and each row's estimates by the booster that did not learn it. */
  public record Fitted(CompiledBoosters compiled, double[] outOfFold) {}

  /** Checks that every split is on an axis. */
  public BoostedTrees {
    checkArgument(
        !axes.isEmpty()
            && boosters.size() == Folds.COUNT
            && boosters.stream().allMatch(booster -> booster.trees().trees() == rates.length())
            && rates.stream().allMatch(rate -> rate > 0 && rate <= 1)
            && Targets.isWeight(meanWeight),
        "the boosted trees are out of range");
    boosters.forEach(booster -> booster.checkReads(axes.size()));
  }

  /** Returns the number of trees, over all the boosters. */
  public int trees() {
    return boosters.size() * rates.length();
  }

  public BinnedRows bin(List<Booster> readers, Function<Axis, double[]> coordinates, int rows) {
    List<List<LinearIndex>> indices = readers.stream().map(Booster::indices).toList();
    return new BinnedRows(axes, indices, axis -> coordinates.apply(axes.get(axis).axis()), rows);
  }

  /** Returns the variance that each column explains. The rows must be in a random order. */
  public double[] importance(Table features, Targets targets, Workers workers) {
    CompiledBoosters compiled = refit(features, targets, workers).compiled();
    return new PermutationImportance(
            compiled::ofFold,
            mostUsed(features.columns().size()),
            trees() + Folds.COUNT * axes.size())
        .of(features, targets, workers);
  }

  private int[] mostUsed(int columns) {
    double[] negatedCounts = new double[columns];
    for (Booster booster : boosters) {
      booster.trees().splits().stream()
          .filter(split -> split != TreeSplits.NO_SPLIT && split / Bins.MAX < axes.size())
          .forEach(split -> negatedCounts[axes.get(split / Bins.MAX).axis().column()]--);
    }
    return Arrays.copyOf(
        Vectors.sortByValue(IntStream.range(0, columns), negatedCounts),
        Math.min(columns, MAX_SHUFFLED));
  }

  /** Works out the leaf values from some rows, by one pass of the rounds. */
  public Fitted refit(Table features, Targets targets, Workers workers) {
    int[] folds = Folds.forBoosters(features, targets);
    BinnedRows binned =
        bin(boosters, axis -> axis.ofTrainingRows(features, folds), features.rows());
    double[] outOfFold = new double[features.rows() * targets.outputs()];
    ImmutableDoubleArray[] values = new ImmutableDoubleArray[Folds.COUNT];
    workers.forEach(
        Folds.COUNT,
        fold -> {
          BoosterState state = new BoosterState(binned, targets, folds, fold, meanWeight);
          TreeSplits trees = boosters.get(fold).trees();
          for (int tree = 0; tree < trees.trees(); tree++) {
            state.add(trees, tree, rates.get(tree));
          }
          state.copyOutOfFold(outOfFold);
          values[fold] = state.values(boosters.get(fold));
        });
    return new Fitted(
        new CompiledBoosters(this, List.of(values), targets.outputs(), Loss.of(targets)),
        outOfFold);
  }
}
