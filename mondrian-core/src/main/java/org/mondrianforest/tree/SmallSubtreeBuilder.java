package org.mondrianforest.tree;

/**
 * Finishes the subtrees of a few points each, many at a time. The process must not be timed.
 *
 * <p>Most cuts fall in such small subtrees. One alone is slow, because each cut waits for the last
 * and ends in a branch that cannot be predicted. So subtrees wait in a queue for their size, and a
 * batch of them makes one cut each, in loops that have neither fault. The order does not matter: a
 * subtree of k points has k − 1 splits, so their places in preorder are known beforehand.
 */
final class SmallSubtreeBuilder {
  static final int MAX_POINTS = 6;
  private static final int BATCH = 32;

  /** The smallest full queue goes first, and each subtree leaves at most two smaller ones. */
  private static final int QUEUE = 3 * BATCH;

  private static final int SLOTS = MAX_POINTS * QUEUE;

  private final int[][] coordinates;
  private final int[] order;
  private final int[] splits;

  // By subtree: its cell, where its points start in the order, and its first split.
  private final CutSampler[] cells = new CutSampler[SLOTS];
  private final int[] starts = new int[SLOTS];
  private final int[] roots = new int[SLOTS];
  private final int[] free = new int[SLOTS];
  private int freeCount;
  private int used;

  // By size, the subtrees that wait.
  private final int[] queues = new int[(MAX_POINTS + 1) * QUEUE];
  private final int[] lengths = new int[MAX_POINTS + 1];

  // Of the current batch: the subtrees that their cut parted, and the side of each of the others.
  private final int[] parted = new int[BATCH];
  private final int[] sides = new int[BATCH];

  /** Works on a builder's arrays. */
  SmallSubtreeBuilder(int[][] coordinates, int[] order, int[] splits) {
    this.coordinates = coordinates;
    this.order = order;
    this.splits = splits;
  }

  /** Takes on a cell of at least two points, whose first split is to have the given number. */
  void add(CutSampler cell, int from, int size, int split) {
    enqueue(copy(cell), from, size, split);
    if (lengths[size] >= BATCH) {
      work(size);
    }
  }

  /** Makes all the cuts that remain. */
  void finish() {
    for (int size = MAX_POINTS; size >= 2; size--) {
      while (lengths[size] > 0) {
        work(size);
      }
    }
  }

  private int copy(CutSampler cell) {
    if (freeCount == 0) {
      cells[used] = new CutSampler(cell);
      return used++;
    }
    int subtree = free[--freeCount];
    cells[subtree].moveTo(cell);
    return subtree;
  }

  private void enqueue(int subtree, int from, int size, int split) {
    starts[subtree] = from;
    roots[subtree] = split;
    queues[size * QUEUE + lengths[size]++] = subtree;
  }

  /** Advances a batch of one size, and goes on until no queue is full. */
  private void work(int first) {
    for (int size = first; size <= first; ) {
      advance(size);
      size = 2;
      while (size <= first && lengths[size] < BATCH) {
        size++;
      }
    }
  }

  private void advance(int size) {
    int end = size * QUEUE + lengths[size];
    int start = end - Math.min(BATCH, lengths[size]);
    int count = size == 2 ? cutPairs(start, end) : cut(start, end, size);
    lengths[size] -= count;
    if (size == 2) {
      splitPairs(count);
    } else {
      for (int i = start; i < end - count; i++) {
        cells[queues[i]].enter(sides[i - start]);
      }
      split(count, size);
    }
  }

  /** Cuts a batch, takes the parted subtrees out of the queue, and returns their number. */
  private int cut(int start, int end, int size) {
    draw(start, end);
    int count = 0;
    for (int i = start; i < end; i++) {
      int subtree = queues[i];
      int[] axis = coordinates[cells[subtree].axis()];
      int threshold = cells[subtree].threshold();
      int position = starts[subtree];
      int right = 0;
      // The JIT would unroll a counted loop, and entering that costs more than these few points.
      for (int remaining = 1 << (size - 1); remaining != 0; remaining >>>= 1) {
        right += Splits.side(axis[order[position++]], threshold);
      }
      queues[i - count] = subtree;
      sides[i - start - count] = -right >>> 31;
      parted[count] = subtree;
      count += (-right & (right - size)) >>> 31;
    }
    return count;
  }

  /** Does the same for pairs, and enters a side at once: a parted pair needs only its last cut. */
  private int cutPairs(int start, int end) {
    draw(start, end);
    int count = 0;
    for (int i = start; i < end; i++) {
      int subtree = queues[i];
      CutSampler cell = cells[subtree];
      int[] axis = coordinates[cell.axis()];
      int threshold = cell.threshold();
      int from = starts[subtree];
      int side = Splits.side(axis[order[from]], threshold);
      int apart = side ^ Splits.side(axis[order[from + 1]], threshold);
      cell.enter(side);
      queues[i - count] = subtree;
      parted[count] = subtree;
      count += apart;
    }
    return count;
  }

  private void draw(int start, int end) {
    for (int i = start; i < end; i++) {
      cells[queues[i]].cut();
    }
  }

  private void splitPairs(int count) {
    for (int i = 0; i < count; i++) {
      int subtree = parted[i];
      int from = starts[subtree];
      int first = order[from];
      int second = order[from + 1];
      int side = Splits.side(coordinates[cells[subtree].axis()][first], cells[subtree].threshold());
      order[from + side] = first;
      order[from + 1 - side] = second;
      write(subtree, ~from, ~(from + 1));
      free[freeCount++] = subtree;
    }
  }

  private void split(int count, int size) {
    for (int i = 0; i < count; i++) {
      int subtree = parted[i];
      CutSampler cell = cells[subtree];
      int from = starts[subtree];
      int split = roots[subtree];
      int middle =
          Splits.partition(coordinates[cell.axis()], cell.threshold(), order, from, from + size);
      int left = middle - from;
      int right = size - left;
      write(subtree, node(from, left, split + 1), node(middle, right, split + left));
      if (((1 - left) & (1 - right)) < 0) {
        int twin = copy(cell);
        cells[twin].enter(1);
        enqueue(twin, middle, right, split + left);
      }
      // The subtree goes on to the left, or to the right where the left is a single point.
      int side = (left - 2) >>> 31;
      cell.enter(side);
      enqueue(subtree, from + side, left + ((right - 1) & -side), split + 1);
    }
  }

  /** Returns the leaf at a position if it is one point, and otherwise a split. */
  private static int node(int from, int size, int split) {
    return split ^ ((split ^ ~from) & ((size - 2) >> 31));
  }

  private void write(int subtree, int left, int right) {
    int at = roots[subtree] * Splits.WIDTH;
    splits[at + Splits.AXIS] = cells[subtree].axis();
    splits[at + Splits.THRESHOLD] = cells[subtree].threshold();
    splits[at + Splits.CHILDREN] = left;
    splits[at + Splits.CHILDREN + 1] = right;
  }
}
