package org.mondrianforest.tree;

/**
 * Finishes the subtrees of a few points each, many at a time. The process must not be timed.
 *
 * <p>Most cuts fall in such a <em>twig</em>. One twig alone is slow, because each cut waits for the
 * last and ends in a branch that cannot be foreseen. So twigs wait in a queue for their size, and a
 * batch of them makes one cut each, in loops that have neither fault. The order does not matter: a
 * subtree of k points has k − 1 splits, so their places in preorder are known beforehand.
 */
final class Twigs {
  static final int MAX_POINTS = 6;
  private static final int BATCH = 32;

  /** The smallest full queue goes first, and each twig leaves at most two smaller ones. */
  private static final int QUEUE = 3 * BATCH;

  private static final int SLOTS = MAX_POINTS * QUEUE;

  private final int[][] coordinates;
  private final int[] order;
  private final int[] splits;

  // A twig is a slot in these: its cell, where its points start in the order, and its first split.
  private final Cell[] cells = new Cell[SLOTS];
  private final int[] starts = new int[SLOTS];
  private final int[] roots = new int[SLOTS];
  private final int[] free = new int[SLOTS];
  private int freeCount;
  private int used;

  // By size, the twigs that wait.
  private final int[] queues = new int[(MAX_POINTS + 1) * QUEUE];
  private final int[] lengths = new int[MAX_POINTS + 1];

  // Of the batch in hand: the twigs that their cut parted, and the sides that the others are on.
  private final int[] parted = new int[BATCH];
  private final int[] sides = new int[BATCH];

  /** Works on a builder's arrays. */
  Twigs(int[][] coordinates, int[] order, int[] splits) {
    this.coordinates = coordinates;
    this.order = order;
    this.splits = splits;
  }

  /** Takes on a cell of at least two points, whose first split is to have the given number. */
  void add(Cell cell, int from, int size, int split) {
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

  private int copy(Cell cell) {
    if (freeCount == 0) {
      cells[used] = new Cell(cell);
      return used++;
    }
    int twig = free[--freeCount];
    cells[twig].moveTo(cell);
    return twig;
  }

  private void enqueue(int twig, int from, int size, int split) {
    starts[twig] = from;
    roots[twig] = split;
    queues[size * QUEUE + lengths[size]++] = twig;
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

  /** Cuts a batch, moves the twigs that are parted out of the queue, and returns their number. */
  private int cut(int start, int end, int size) {
    draw(start, end);
    int count = 0;
    for (int i = start; i < end; i++) {
      int twig = queues[i];
      int[] axis = coordinates[cells[twig].axis()];
      int threshold = cells[twig].threshold();
      int position = starts[twig];
      int right = 0;
      // The JIT would unroll a counted loop, and entering that costs more than these few points.
      for (int remaining = 1 << (size - 1); remaining != 0; remaining >>>= 1) {
        right += Splits.side(axis[order[position++]], threshold);
      }
      queues[i - count] = twig;
      sides[i - start - count] = -right >>> 31;
      parted[count] = twig;
      count += (-right & (right - size)) >>> 31;
    }
    return count;
  }

  /** Does the same for pairs, and enters a side at once: a parted pair needs only its last cut. */
  private int cutPairs(int start, int end) {
    draw(start, end);
    int count = 0;
    for (int i = start; i < end; i++) {
      int twig = queues[i];
      Cell cell = cells[twig];
      int[] axis = coordinates[cell.axis()];
      int threshold = cell.threshold();
      int from = starts[twig];
      int side = Splits.side(axis[order[from]], threshold);
      int apart = side ^ Splits.side(axis[order[from + 1]], threshold);
      cell.enter(side);
      queues[i - count] = twig;
      parted[count] = twig;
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
      int twig = parted[i];
      int from = starts[twig];
      int first = order[from];
      int second = order[from + 1];
      int side = Splits.side(coordinates[cells[twig].axis()][first], cells[twig].threshold());
      order[from + side] = first;
      order[from + 1 - side] = second;
      write(twig, ~from, ~(from + 1));
      free[freeCount++] = twig;
    }
  }

  private void split(int count, int size) {
    for (int i = 0; i < count; i++) {
      int twig = parted[i];
      Cell cell = cells[twig];
      int from = starts[twig];
      int split = roots[twig];
      int middle =
          Splits.partition(coordinates[cell.axis()], cell.threshold(), order, from, from + size);
      int left = middle - from;
      int right = size - left;
      write(twig, node(from, left, split + 1), node(middle, right, split + left));
      if (((1 - left) & (1 - right)) < 0) {
        int twin = copy(cell);
        cells[twin].enter(1);
        enqueue(twin, middle, right, split + left);
      }
      // The twig goes on to the left, or to the right where the left is a single point.
      int side = (left - 2) >>> 31;
      cell.enter(side);
      enqueue(twig, from + side, left + ((right - 1) & -side), split + 1);
    }
  }

  /** Returns the leaf at a position if it is one point, and otherwise a split. */
  private static int node(int from, int size, int split) {
    return split ^ ((split ^ ~from) & ((size - 2) >> 31));
  }

  private void write(int twig, int left, int right) {
    int at = roots[twig] * Splits.WIDTH;
    splits[at + Splits.AXIS] = cells[twig].axis();
    splits[at + Splits.THRESHOLD] = cells[twig].threshold();
    splits[at + Splits.CHILDREN] = left;
    splits[at + Splits.CHILDREN + 1] = right;
  }
}
