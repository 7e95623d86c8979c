package org.mondrianforest.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Grows one tree from all its points at once.
 *
 * <p>It walks the full Mondrian tree depth first, over a range of point indices. A cut that leaves
 * one side empty only shrinks the cell. Right halves wait on an explicit stack, as paths can be
 * very long. Where no times are drawn and each leaf is one point, small ranges are left to {@link
 * SmallSubtreeBuilder}.
 */
final class TreeBuilder {
  /** From this size on, a range is searched for a point on each side before any is moved. */
  private static final int LARGE = 32;

  private final boolean timed;
  private final double lifetime;

  /** The walk ends at a range of no more points than this. */
  private final int small;

  private final int[][] coordinates;
  private final int[] order;
  private final @Nullable SmallSubtreeBuilder subtrees;

  private int[] splits;
  private double[] times;
  private int[] leafStarts;
  private int splitCount;
  private int leafCount;

  /** For each waiting right half, its split and the end of its range. */
  private int[] waiting = new int[2 * 32];

  /** The cells that the waiting halves were cut from, and then the cell in hand. */
  private CutSampler[] cells = new CutSampler[32 + 1];

  private int depth;

  // The node in hand.
  private int from;
  private int to;
  private double time;

  TreeBuilder(TreeProcess process, int tree, Points points) {
    timed = process.timed();
    lifetime = process.lifetime();
    coordinates = points.byAxis();
    order = new int[points.count()];
    Arrays.setAll(order, point -> point);
    boolean full = process.isFullyGrown();
    int capacity = full ? order.length - 1 : Math.min(256, order.length - 1);
    splits = new int[capacity * Splits.WIDTH];
    times = new double[timed ? capacity : 0];
    leafStarts = new int[full ? 0 : capacity + 2];
    subtrees = timed || !full ? null : new SmallSubtreeBuilder(coordinates, order, splits);
    small = subtrees == null ? process.leafSize() : SmallSubtreeBuilder.MAX_POINTS;
    cells[0] = new CutSampler(process, tree);
    to = order.length;
  }

  Tree build() {
    int link = -1;
    while (true) {
      int middle = to - from > small ? divide(cells[depth]) : -1;
      int node = middle < 0 ? addEnd() : addSplit();
      if (link >= 0) {
        splits[link] = node;
      }
      if (middle >= 0) {
        link = descendLeft(node, middle);
      } else if (depth > 0) {
        link = resumeRight();
      } else {
        return finish();
      }
    }
  }

  /** Cuts until the range is parted, and returns where; or -1 if the lifetime ends first. */
  private int divide(CutSampler cell) {
    while (true) {
      if (timed) {
        time += cell.delay();
        if (time > lifetime) {
          return -1;
        }
      }
      cell.cut();
      int middle = partition(coordinates[cell.axis()], cell.threshold());
      if (middle != from && middle != to) {
        return middle;
      }
      cell.enter((middle - from - 1) >>> 31);
    }
  }

  private int partition(int[] axis, int threshold) {
    if (to - from >= LARGE) {
      int first = threshold - axis[order[from]];
      int other = from + 1;
      while (other < to && ((threshold - axis[order[other]]) ^ first) >= 0) {
        other++;
      }
      if (first >= 0) {
        return Splits.partition(axis, threshold, order, other, other, to);
      }
      return Splits.partition(axis, threshold, order, from, other, to);
    }
    return Splits.partition(axis, threshold, order, from, to);
  }

  /** Ends the walk here, with a leaf or a small subtree, and returns that node. */
  private int addEnd() {
    if (subtrees != null && to - from > 1) {
      int split = splitCount;
      subtrees.add(cells[depth], from, to - from, split);
      splitCount += to - from - 1;
      leafCount += to - from;
      return split;
    }
    if (leafStarts.length > 0) {
      leafStarts[leafCount + 1] = to;
    }
    return ~leafCount++;
  }

  private int addSplit() {
    int at = splitCount * Splits.WIDTH;
    if (at == splits.length) {
      splits = Arrays.copyOf(splits, 2 * at);
      times = timed ? Arrays.copyOf(times, 2 * splitCount) : times;
      leafStarts = Arrays.copyOf(leafStarts, 2 * splitCount + 2);
    }
    splits[at + Splits.AXIS] = cells[depth].axis();
    splits[at + Splits.THRESHOLD] = cells[depth].threshold();
    if (timed) {
      times[splitCount] = time;
    }
    return splitCount++;
  }

  private int descendLeft(int split, int middle) {
    if (2 * depth == waiting.length) {
      waiting = Arrays.copyOf(waiting, 4 * depth);
      cells = Arrays.copyOf(cells, 2 * depth + 1);
    }
    waiting[2 * depth] = split;
    waiting[2 * depth + 1] = to;
    CutSampler parent = cells[depth++];
    if (cells[depth] == null) {
      cells[depth] = new CutSampler(parent);
    } else {
      cells[depth].moveTo(parent);
    }
    cells[depth].enter(0);
    to = middle;
    return split * Splits.WIDTH + Splits.CHILDREN;
  }

  private int resumeRight() {
    cells[--depth].enter(1);
    int split = waiting[2 * depth];
    from = to;
    to = waiting[2 * depth + 1];
    time = timed ? times[split] : 0;
    return split * Splits.WIDTH + Splits.CHILDREN + 1;
  }

  private Tree finish() {
    if (subtrees != null) {
      subtrees.finish();
    }
    if (leafStarts.length == 0) {
      return new Tree(splits, timed ? times : null, order, null);
    }
    return new Tree(
        Arrays.copyOf(splits, splitCount * Splits.WIDTH),
        timed ? Arrays.copyOf(times, splitCount) : null,
        order,
        Arrays.copyOf(leafStarts, leafCount + 1));
  }
}
