package org.mondrianforest.boosting;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.space.Axis;

/**
 * Boosted trees laid out for single rows. A row goes down all of a booster's trees two levels at a
 * time, so that no step waits for the last, and each level's splits lie together in memory.
 */
final class BoostedRows implements RowPredictor {
  private static final int AXIS_SHIFT = Integer.numberOfTrailingZeros(Bins.MAX);

  private final BoostedTrees boosted;
  private final CompiledBoosters compiled;
  private final BinnedAxis[] axes;
  private final int trees;

  /**
   * By booster and level, the splits of one tree after another's. So split i has the children 2i
   * and 2i + 1 in the next level.
   */
  private final int[][][] levels;

  BoostedRows(CompiledBoosters compiled) {
    this.compiled = compiled;
    boosted = compiled.trees();
    axes = boosted.axes().toArray(BinnedAxis[]::new);
    trees = boosted.rates().length();
    levels =
        boosted.boosters().stream()
            .map(booster -> byLevel(booster.trees()))
            .toArray(int[][][]::new);
  }

  private static int[][] byLevel(TreeSplits trees) {
    int[] splits = trees.splits().toArray();
    int[][] levels = new int[trees.depth()][];
    for (int level = 0; level < levels.length; level++) {
      int width = 1 << level;
      levels[level] = new int[trees.trees() * width];
      for (int tree = 0; tree < trees.trees(); tree++) {
        System.arraycopy(splits, tree * trees.leaves() + width, levels[level], tree * width, width);
      }
    }
    return levels;
  }

  @Override
  public double[] predict(SingleRow row) {
    int own = boosted.byOwnFold() ? row.fold() : Folds.COUNT;
    double[] coordinates = row.doubles(axes.length);
    int[] bins = row.ints(0, axes.length + Booster.MAX_INDICES);
    for (int j = 0; j < axes.length; j++) {
      Axis axis = axes[j].axis();
      coordinates[j] = axis.coordinate().of(row, axis.column(), own);
      bins[j] = asSplit(j, axes[j].bins().of(coordinates[j]));
    }
    double[] scores = new double[compiled.outputs()];
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      if (own == Folds.COUNT || own == fold) {
        binIndices(boosted.boosters().get(fold).indices(), coordinates, bins);
        addScores(fold, bins, row.ints(1, trees), scores);
      }
    }
    Vectors.divide(scores, own == Folds.COUNT ? Folds.COUNT : 1);
    compiled.loss().link(scores, scores.length);
    return scores;
  }

  /** A bin is held as a split on its axis is, so that one subtraction compares the two. */
  private static int asSplit(int axis, int bin) {
    return axis * Bins.MAX + bin;
  }

  private void binIndices(List<LinearIndex> indices, double[] coordinates, int[] bins) {
    for (int i = 0; i < indices.size(); i++) {
      ImmutableDoubleArray coefficients = indices.get(i).coefficients();
      double sum = 0;
      for (int j = 0; j < axes.length; j++) {
        sum += coefficients.get(j) * coordinates[j];
      }
      bins[axes.length + i] = asSplit(axes.length + i, indices.get(i).bins().of(sum));
    }
  }

  private void addScores(int fold, int[] bins, int[] nodes, double[] scores) {
    for (int tree = 0; tree < trees; tree++) {
      nodes[tree] = tree;
    }
    int[][] splits = levels[fold];
    for (int tree = 0; tree < trees && splits.length % 2 == 1; tree++) {
      nodes[tree] = child(splits[0], tree, bins);
    }
    for (int level = splits.length % 2; level < splits.length; level += 2) {
      descend(splits[level], splits[level + 1], bins, nodes, trees);
    }
    ImmutableDoubleArray leaves = compiled.values().get(fold);
    int outputs = scores.length;
    if (outputs == 1) {
      double sum = scores[0] + leaves.get(0);
      for (int tree = 0; tree < trees; tree++) {
        sum += leaves.get(1 + nodes[tree]);
      }
      scores[0] = sum;
      return;
    }
    for (int tree = -1; tree < trees; tree++) {
      int at = tree < 0 ? 0 : (1 + nodes[tree]) * outputs;
      for (int output = 0; output < outputs; output++) {
        scores[output] += leaves.get(at + output);
      }
    }
  }

  private static void descend(int[] upper, int[] lower, int[] bins, int[] nodes, int trees) {
    for (int tree = 0; tree < trees; tree++) {
      nodes[tree] = child(lower, child(upper, nodes[tree], bins), bins);
    }
  }

  private static int child(int[] splits, int node, int[] bins) {
    int split = splits[node];
    return 2 * node + ((split - bins[split >>> AXIS_SHIFT]) >>> 31);
  }
}
