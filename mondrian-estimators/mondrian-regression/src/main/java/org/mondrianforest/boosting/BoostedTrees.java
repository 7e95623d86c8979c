package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.mondrianforest.Progress;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Folds;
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
  /** Rows whose bins and scores stay in the cache while every tree is applied to them. */
  private static final int BLOCK = 4096;

  /** The leaf values, and each row's estimates by the booster that did not learn it. */
  public record Fitted(BoostedTrees boosted, BoostedValues values, double[] outOfFold) {}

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

  /** Returns the bytes of its leaf values, for so many outputs. */
  public long bytes(int outputs) {
    return boosters.stream().mapToLong(Booster::valueCount).sum() * outputs * Double.BYTES;
  }

  public BinnedRows bin(List<Booster> readers, Function<Axis, double[]> coordinates, int rows) {
    List<List<LinearIndex>> indices = readers.stream().map(Booster::indices).toList();
    return new BinnedRows(axes, indices, axis -> coordinates.apply(axes.get(axis).axis()), rows);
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
        this, new BoostedValues(List.of(values), targets.outputs(), Loss.of(targets)), outOfFold);
  }

  /** Returns the estimates of a range of new rows, one row's outputs after another. */
  public double[] predict(BoostedValues values, Table features, int from, int to) {
    if (byOwnFold) {
      Table rows = features.slice(from, to);
      return outOfFold(values, rows, Folds.of(rows), new Workers(1, Progress.NONE));
    }
    int outputs = values.outputs();
    double[] estimates = new double[(to - from) * outputs];
    for (int start = from; start < to; start += BLOCK) {
      int first = start;
      int end = Math.min(to, start + BLOCK);
      BinnedRows binned = bin(boosters, axis -> axis.of(features, first, end), end - first);
      double[] scores = new double[(end - first) * outputs];
      for (int fold = 0; fold < Folds.COUNT; fold++) {
        boosters.get(fold).addScores(values.byBooster().get(fold), binned.of(fold), scores);
      }
      System.arraycopy(scores, 0, estimates, (first - from) * outputs, scores.length);
    }
    Vectors.divide(estimates, Folds.COUNT);
    values.loss().link(estimates, values.outputs());
    return estimates;
  }

  /** Returns the estimates of rows that a model is to hold, each by the booster of its own fold. */
  public double[] outOfFold(BoostedValues values, Table features, int[] folds, Workers workers) {
    int outputs = values.outputs();
    List<List<Integer>> blocks = new ArrayList<>();
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      blocks.addAll(Lists.partition(Ints.asList(Folds.rowsIn(fold, folds)), BLOCK));
    }
    double[] estimates = new double[folds.length * outputs];
    workers.forEach(
        blocks.size(),
        block -> {
          int[] rows = Ints.toArray(blocks.get(block));
          double[] own = ofFold(values, folds[rows[0]], features.select(rows));
          for (int i = 0; i < rows.length; i++) {
            System.arraycopy(own, i * outputs, estimates, rows[i] * outputs, outputs);
          }
        });
    return estimates;
  }

  /** Returns one booster's estimates of rows that are taken to be in its fold. */
  double[] ofFold(BoostedValues values, int fold, Table features) {
    int[] folds = new int[features.rows()];
    Arrays.fill(folds, fold);
    Booster booster = boosters.get(fold);
    BinnedRows binned =
        bin(List.of(booster), axis -> axis.ofTrainingRows(features, folds), folds.length);
    double[] scores = new double[folds.length * values.outputs()];
    booster.addScores(values.byBooster().get(fold), binned.of(0), scores);
    values.loss().link(scores, values.outputs());
    return scores;
  }
}
