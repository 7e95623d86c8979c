package org.mondrianforest.tree;

import java.util.Arrays;
import org.mondrianforest.random.RandomSource;

/**
 * Grows one tree from all its points at once.
 *
 * <p>It walks the true tree depth first, over a range of point indices. A cut that leaves one side
 * empty only shrinks the cell. Right halves wait on an explicit stack, as paths can be very long.
 */
final class TreeBuilder {
  private final RandomSource source;
  private final boolean timed;
  private final double lifetime;
  private final Cell cell;
  private final int[][] coordinates;
  private final int[] order;

  private int[] splits;
  private double[] times;
  private int[] leafStarts;
  private int splitCount;
  private int leafCount;

  /** For each waiting right half: its split, the end of its range, and the cell's mark. */
  private int[] waiting = new int[3 * 32];

  private long[] waitingAddresses = new long[32];
  private int waitingCount;

  // The node in hand.
  private int from;
  private int to;
  private long address;
  private double time;

  TreeBuilder(TreeProcess process, Points points) {
    source = process.source();
    timed = process.timed();
    lifetime = process.lifetime();
    cell = new Cell(process);
    coordinates = points.byAxis();
    order = new int[points.count()];
    Arrays.setAll(order, point -> point);
    int capacity = process.isFinite() ? Math.min(256, order.length - 1) : order.length - 1;
    splits = new int[capacity * Splits.WIDTH];
    times = new double[timed ? capacity : 0];
    leafStarts = new int[process.isFinite() ? capacity + 2 : 0];
  }

  Tree build(int tree) {
    address = source.root(tree);
    to = order.length;
    int link = -1;
    while (true) {
      int middle = to - from > 1 ? divide() : -1;
      int node = middle < 0 ? ~addLeaf() : addSplit();
      if (link >= 0) {
        splits[link] = node;
      }
      if (middle >= 0) {
        link = descendLeft(node, middle);
      } else if (waitingCount > 0) {
        link = resumeRight();
      } else {
        return finish();
      }
    }
  }

  /** Cuts until the range is parted, and returns where; or -1 if the lifetime ends first. */
  private int divide() {
    if (to - from == 2 && !timed) {
      return dividePair();
    }
    while (true) {
      if (timed) {
        time += cell.delay(address);
        if (time > lifetime) {
          return -1;
        }
      }
      cell.cut(address);
      int middle = Splits.partition(coordinates[cell.axis()], cell.threshold(), order, from, to);
      if (middle != from && middle != to) {
        return middle;
      }
      int side = (middle - from - 1) >>> 31;
      cell.enter(cell.axis(), cell.threshold(), side);
      address = source.child(address, side);
    }
  }

  /**
   * Most cuts fall on a last pair of points. Both children are hashed while the cut is being found.
   */
  private int dividePair() {
    int first = order[from];
    int second = order[from + 1];
    for (long node = address; ; ) {
      long left = source.child(node, 0);
      long right = source.child(node, 1);
      cell.cut(node);
      int[] axis = coordinates[cell.axis()];
      int side = Splits.side(axis[first], cell.threshold());
      if (side != Splits.side(axis[second], cell.threshold())) {
        order[from + side] = first;
        order[from + 1 - side] = second;
        address = node;
        return from + 1;
      }
      cell.enter(cell.axis(), cell.threshold(), side);
      node = left ^ ((left ^ right) & -side);
    }
  }

  private int addLeaf() {
    if (leafStarts.length > 0) {
      leafStarts[leafCount + 1] = to;
    }
    return leafCount++;
  }

  private int addSplit() {
    int at = splitCount * Splits.WIDTH;
    if (at == splits.length) {
      splits = Arrays.copyOf(splits, 2 * at);
      times = Arrays.copyOf(times, 2 * splitCount);
      leafStarts = Arrays.copyOf(leafStarts, 2 * splitCount + 2);
    }
    splits[at + Splits.AXIS] = cell.axis();
    splits[at + Splits.THRESHOLD] = cell.threshold();
    if (timed) {
      times[splitCount] = time;
    }
    return splitCount++;
  }

  private int descendLeft(int split, int middle) {
    if (waitingCount == waitingAddresses.length) {
      waiting = Arrays.copyOf(waiting, 2 * waiting.length);
      waitingAddresses = Arrays.copyOf(waitingAddresses, 2 * waitingCount);
    }
    waiting[3 * waitingCount] = split;
    waiting[3 * waitingCount + 1] = to;
    waiting[3 * waitingCount + 2] = cell.mark();
    waitingAddresses[waitingCount++] = source.child(address, 1);
    cell.enter(cell.axis(), cell.threshold(), 0);
    address = source.child(address, 0);
    to = middle;
    return split * Splits.WIDTH + Splits.CHILDREN;
  }

  private int resumeRight() {
    address = waitingAddresses[--waitingCount];
    int split = waiting[3 * waitingCount];
    from = to;
    to = waiting[3 * waitingCount + 1];
    int at = split * Splits.WIDTH;
    if (to - from > 1) {
      cell.undo(waiting[3 * waitingCount + 2]);
      cell.enter(splits[at + Splits.AXIS], splits[at + Splits.THRESHOLD], 1);
      time = timed ? times[split] : 0;
    }
    return at + Splits.CHILDREN + 1;
  }

  private Tree finish() {
    if (leafStarts.length == 0) {
      return new Tree(splits, timed ? times : null, order, null);
    }
    return new Tree(
        Arrays.copyOf(splits, splitCount * Splits.WIDTH),
        Arrays.copyOf(times, splitCount),
        order,
        Arrays.copyOf(leafStarts, leafCount + 1));
  }
}
