package org.mondrianforest.boosting.search;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import org.mondrianforest.boosting.Bins;
import org.mondrianforest.boosting.BoosterState;
import org.mondrianforest.boosting.Loss;
import org.mondrianforest.boosting.TreeSplits;
import org.mondrianforest.tree.Splits;

/**
 * Chooses the splits of a booster's next tree, on a sample of the rows. A node draws a few random
 * cuts on each axis, and keeps the one that gains most. Only the smaller child of a split is
 * counted, and the larger is its parent less that. For one thread.
 */
final class SplitSearch {
  private static final double ROW_SHARE = 0.7;

  /** A table with more groups of axes than this draws so many for each tree. */
  private static final int MAX_GROUPS = 16;

  /**
   * The least Hessian on each side: this many rows for numbers, and this share of the L2 term for
   * classes.
   */
  private static final double MIN_ROWS = 1.5;

  private static final double MIN_SHARE = 0.1;

  /** An index was fitted to the targets, so its gains come too easily and count for this share. */
  private static final double INDEX_DISCOUNT = 0.5;

  /** With many outputs, only one tree in this many may cut on an index. */
  private static final int INDEX_PERIOD = 4;

  private final BoosterState state;
  private final BoostingSchedule schedule;
  private final int firstIndex;
  private final SplittableRandom random;
  private final Gradients gradients;
  private final int[] sample;

  /** Those of the present tree come first. */
  private final AxisGroup[] groups;

  /** By level, side, group and lane. */
  private final long[][][][][] histograms;

  private final int[] splits;

  private int trees;

  // Of the present tree.
  private int levels;
  private int cuts;
  private double indexDiscount;
  private double penalty;
  private double minHessian;

  // The best split so far of the present node.
  private int best;
  private double highest;

  /** The axes from {@code firstIndex} on are linear indices. */
  SplitSearch(BoosterState state, int firstIndex, BoostingSchedule schedule, long seed) {
    this.schedule = schedule;
    int depth = BoostingSchedule.DEPTH;
    this.state = state;
    this.firstIndex = firstIndex;
    random = new SplittableRandom(seed);
    gradients = new Gradients(state);
    sample = new int[state.training.length];
    groups = AxisGroup.of(state.columns);

    splits = new int[1 << depth];
    histograms =
        new long[depth][2][Math.min(MAX_GROUPS, groups.length)][gradients.lanes.length]
            [AxisGroup.ENTRIES];
  }

  TreeSplits next() {
    int round = trees++;
    levels = schedule.depth(round);
    // With an index for each class, the indices would crowd the columns out of every tree.
    indexDiscount = state.outputs == 1 || round % INDEX_PERIOD == 0 ? INDEX_DISCOUNT : 0;
    cuts = schedule.cuts(round);
    for (int i = 0; i < Math.min(MAX_GROUPS, groups.length); i++) {
      Collections.swap(Arrays.asList(groups), i, i + random.nextInt(groups.length - i));
    }
    int size = drawRows();
    gradients.update(sample, size, random);
    penalty = state.penalty * gradients.hessianScale();
    minHessian =
        Math.max(
            1, state.loss == Loss.LOG ? MIN_SHARE * penalty : MIN_ROWS * gradients.hessianScale());
    Arrays.fill(splits, TreeSplits.NO_SPLIT);
    count(0, size, histograms[0][0]);
    split(1, 0, 0, size, histograms[0][0]);
    return new TreeSplits(histograms.length, ImmutableIntArray.copyOf(splits));
  }

  /** The rows are in a random order already, so a large table draws them in short runs. */
  private int drawRows() {
    int rows = state.training.length;
    int run = 1 + rows / 1024;
    double share = Math.min(ROW_SHARE, (double) schedule.rowsATree() / rows);
    int size = 0;
    for (int first = -random.nextInt(run); first < rows; first += run) {
      // A run is copied whether it is drawn or not, which costs less than a mispredicted branch.
      int start = Math.max(0, first);
      int length = Math.min(rows, first + run) - start;
      System.arraycopy(state.training, start, sample, size, length);
      size += length & (int) (Double.doubleToRawLongBits(random.nextDouble() - share) >> 63);
    }
    return size;
  }

  private void split(int node, int level, int from, int to, long[][][] histogram) {
    best = TreeSplits.NO_SPLIT;
    highest = 0;
    for (int group = 0; group < histogram.length; group++) {
      tryCuts(groups[group], histogram[group]);
    }
    splits[node] = best;
    if (best == TreeSplits.NO_SPLIT || level + 1 == levels) {
      return;
    }
    int middle = partition(state.columns[best / Bins.MAX].bins, best % Bins.MAX, from, to);
    long[][][][] children = histograms[level + 1];
    int smaller = middle - from <= to - middle ? 0 : 1;
    count(smaller == 0 ? from : middle, smaller == 0 ? middle : to, children[smaller]);
    for (int group = 0; group < histogram.length; group++) {
      for (int lane = 0; lane < gradients.lanes.length; lane++) {
        groups[group].subtract(
            histogram[group][lane],
            children[smaller][group][lane],
            children[1 - smaller][group][lane]);
      }
    }
    split(2 * node, level + 1, from, middle, children[0]);
    split(2 * node + 1, level + 1, middle, to, children[1]);
  }

  /** Parts some rows, at least one, as {@link Splits#partition} parts points. */
  private int partition(byte[] bins, int threshold, int from, int to) {

    int[] rows = sample;
    int middle = from;
    int row = rows[from];
    int left = (bins[row] - threshold - 1) >>> 31;
    for (int i = from + 1; i < to; i++) {
      int next = rows[i];
      int nextLeft = (bins[next] - threshold - 1) >>> 31;
      rows[i - 1] = rows[middle];
      rows[middle] = row;
      middle += left;
      row = next;
      left = nextLeft;
    }
    rows[to - 1] = rows[middle];
    rows[middle] = row;
    return middle + left;
  }

  private void count(int from, int to, long[][][] histogram) {
    for (int group = 0; group < histogram.length; group++) {
      for (int lane = 0; lane < gradients.lanes.length; lane++) {
        groups[group].count(gradients.lanes[lane], sample, from, to, histogram[group][lane]);
      }
    }
  }

  /** Tries evenly spaced cuts from a random start, on each axis of a group. */
  private void tryCuts(AxisGroup group, long[][] histogram) {
    long[] first = histogram[0];
    int last = group.starts[1] - 1;
    long whole = first[last];
    double total = Gradients.low(whole);
    double unsplit = squares(whole, histogram, last, -1) / (total + penalty);
    for (int i = 0; i < group.axes() && total >= 2 * minHessian; i++) {
      int axis = group.first + i;
      int start = group.starts[i];
      int edges = group.starts[i + 1] - start - 1;
      int step = edges < 2 * cuts ? 1 : edges / cuts;
      double discount = axis < firstIndex ? 1 : indexDiscount;
      for (int at = step > 1 ? start + random.nextInt(step) : start;
          at < start + edges;
          at += step) {
        long pair = first[at];
        double left = Gradients.low(pair);
        double gain =
            discount
                * (squares(pair, histogram, at, -1) / (left + penalty)
                    + squares(whole - pair, histogram, last, at) / (total - left + penalty)
                    - unsplit);
        // The gain is tested first, as that test nearly always fails and so is well predicted.
        if (gain > highest
            && left >= minHessian
            && total - left >= minHessian
            && keepsDirection(axis, pair, whole - pair)) {
          highest = gain;
          best = axis * Bins.MAX + at - start;
        }
      }
    }
  }

  /** Tells whether the steps of a split's two sides are in the order that its axis asks for. */
  private boolean keepsDirection(int axis, long left, long right) {
    int direction = state.columns[axis].direction;
    return direction == 0 || direction * (step(right) - step(left)) > 0;
  }

  private double step(long pair) {
    return Gradients.high(pair) / (Gradients.low(pair) + penalty);
  }

  /**
   * Returns the squared length of the gradient at one entry, less that at another unless it is -1.
   * That of the first lane is given.
   */
  private static double squares(long firstLane, long[][] histogram, int at, int less) {
    double first = Gradients.high(firstLane);
    double sum = first * first;
    if (histogram.length > 1) {
      for (int lane = 1; lane < histogram.length; lane++) {
        long pair = histogram[lane][at] - (less < 0 ? 0 : histogram[lane][less]);
        sum +=
            Gradients.high(pair) * Gradients.high(pair) + Gradients.low(pair) * Gradients.low(pair);
      }
    }
    return sum;
  }
}
