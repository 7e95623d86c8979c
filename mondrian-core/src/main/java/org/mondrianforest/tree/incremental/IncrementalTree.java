package org.mondrianforest.tree.incremental;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.tree.PathReplay;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.Splits;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.TreeProcess;

/**
 * The shape of a Mondrian tree that takes and loses points one at a time. For one thread.
 *
 * <p>A <em>node</em> is the index of a split, or the complement (~) of a point.
 *
 * <ol>
 *   <li>It has the splits of the {@link Tree} over the same points, with an unbounded lifetime. A
 *       finite lifetime is read off as a pruning, so a leaf is always one point and needs no
 *       storage.
 *   <li>It holds no totals. Each change leaves a <em>path</em> from the root, along which the owner
 *       mends its own.
 * </ol>
 */
public final class IncrementalTree {
  private static final int NONE = Integer.MIN_VALUE;

  private final int number;
  private final PointSet points;
  private int[] splits;
  private double @Nullable [] times;
  private int splitCount;

  /** The head of a list of unused splits, linked through their axes. */
  private int free = NONE;

  private int root = NONE;
  private int[] path = new int[32];
  private int length;

  /** Grows a tree over the points that a set started with, of which there may be none. */
  public IncrementalTree(TreeProcess unbounded, int number, PointSet points, Points start) {
    this.number = number;
    this.points = points;
    splits = new int[Math.max(1, points.capacity()) * Splits.WIDTH];
    times = unbounded.timed() ? new double[Math.max(1, points.capacity())] : null;
    if (start.count() > 0) {
      copy(Tree.grow(unbounded, number, start));
    }
  }

  private IncrementalTree(IncrementalTree shared) {
    number = shared.number;
    points = shared.points;
    splits = shared.splits;
    times = shared.times;
    root = shared.root;
  }

  /**
   * Returns a view with a path of its own, which another thread may follow while this tree does not
   * change.
   */
  public IncrementalTree view() {
    return new IncrementalTree(this);
  }

  private void copy(Tree tree) {
    splitCount = tree.splitCount();

    root = splitCount > 0 ? 0 : ~tree.point(0);
    for (int split = 0; split < splitCount; split++) {
      splits[split * Splits.WIDTH + Splits.AXIS] = tree.axis(split);
      splits[split * Splits.WIDTH + Splits.THRESHOLD] = tree.threshold(split);
      for (int side = 0; side < 2; side++) {
        int child = tree.child(split, side);
        splits[link(split, side)] = child < 0 ? ~tree.point(~child) : child;
      }
      if (times != null) {
        times[split] = tree.time(split);
      }
    }
  }

  /** Sets the path to the nodes that the stored splits lead a point through, down to a leaf. */
  public void follow(int[] point) {
    length = 0;
    for (int node = root; node != NONE; node = node < 0 ? NONE : Splits.next(splits, node, point)) {
      if (length + 1 >= path.length) {
        path = Arrays.copyOf(path, 2 * path.length);
      }
      path[length++] = node;
    }
  }

  /** Returns the index of a point, or -1 if the tree does not have it; right after following it. */
  public int reached(int[] point) {
    return length > 0 && path[length - 1] < 0 && Arrays.equals(point, points.get(~path[length - 1]))
        ? ~path[length - 1]
        : -1;
  }

  /** Does {@link #follow} in several trees, a level at a time, so that cache misses overlap. */
  public static void followAll(IncrementalTree[] trees, int[] point) {
    int deepest = 0;
    for (IncrementalTree tree : trees) {
      tree.path[0] = tree.root;
      tree.length = tree.root == NONE ? 0 : 1;
    }
    for (int moved = trees[0].length; moved != 0; deepest++) {
      moved = 0;
      for (IncrementalTree tree : trees) {
        if (deepest + 2 >= tree.path.length) {
          tree.path = Arrays.copyOf(tree.path, 2 * tree.path.length);
        }
        int node = tree.path[tree.length - 1];
        // A tree that has reached its leaf reads split 0, and stays where it is.
        int going = ~node >>> 31;
        tree.path[tree.length] = Splits.next(tree.splits, node * going, point);
        tree.length += going;
        moved |= going;
      }
    }
  }

  /**
   * Cuts the path that a point has followed back to the nodes whose cells truly hold it. It replays
   * all the cuts, stored or not, until a cut parts the point from the leaf that it reached, as a
   * crit-bit tree does, and the replay is left at that cut.
   */
  public void retrace(int[] point, PathReplay replay) {
    int[] leafPoint = length == 0 ? point : points.get(~path[length - 1]);
    if (Arrays.equals(point, leafPoint)) {
      return;
    }
    replay.start(number, point, leafPoint);
    int passed = 0;
    int last = length - 1;
    while (replay.advance() && !replay.parted()) {
      // A cut occurs once on a path, so after the last split nothing matches it again.
      int split = last == 0 ? 0 : path[Math.min(passed, last - 1)];
      int unlike = (axis(split) ^ replay.axis()) | (threshold(split) ^ replay.threshold());
      passed += (unlike - 1) >>> 31;
    }
    length = Math.min(passed, last) + 1;
  }

  /**
   * Adds a new point, right after {@link #retrace} of it. The path then ends in its split and its
   * leaf.
   */
  public void splice(int point, PathReplay replay) {
    if (length == 0) {
      root = ~point;
      path[length++] = root;
      return;
    }
    int split = allocate();
    splits[split * Splits.WIDTH + Splits.AXIS] = replay.axis();
    splits[split * Splits.WIDTH + Splits.THRESHOLD] = replay.threshold();
    if (times != null) {
      times[split] = replay.time();
    }
    int side = replay.side();
    splits[link(split, side)] = ~point;
    splits[link(split, 1 - side)] = path[length - 1];
    replaceLast(split);
    path[length++] = ~point;
  }

  /** Removes a point with its split. The path then ends in the sibling that takes their place. */
  void remove(int point) {
    follow(points.get(point));
    if (--length == 0) {
      root = NONE;
      return;
    }
    int split = path[length - 1];
    replaceLast(child(split, child(split, 0) == ~point ? 1 : 0));
    splits[split * Splits.WIDTH + Splits.AXIS] = free;
    free = split;
  }

  private void replaceLast(int node) {
    if (length == 1) {
      root = node;
    } else {
      int parent = path[length - 2];
      splits[link(parent, child(parent, 0) == path[length - 1] ? 0 : 1)] = node;
    }
    path[length - 1] = node;
  }

  private int allocate() {
    if (free != NONE) {
      int split = free;
      free = axis(split);
      return split;
    }
    if (splitCount * Splits.WIDTH == splits.length) {
      splits = Arrays.copyOf(splits, points.capacity() * Splits.WIDTH);
      times = times == null ? null : Arrays.copyOf(times, points.capacity());
    }
    return splitCount++;
  }

  private static int link(int split, int side) {
    return split * Splits.WIDTH + Splits.CHILDREN + side;
  }

  /** Returns the number of nodes on the path. */
  public int length() {
    return length;
  }

  /** Returns a node of the path; level 0 is the root. */
  public int node(int level) {
    return path[level];
  }

  /** Returns a split's left (0) or right (1) node. */
  public int child(int split, int side) {
    return splits[link(split, side)];
  }

  /** Returns all the nodes in preorder. */
  public int[] preorder() {
    int[] nodes = new int[2 * splitCount + 1];
    int count = 0;
    // The nodes that wait are stacked at the far end of the same array.
    int top = nodes.length;
    if (root != NONE) {
      nodes[--top] = root;
    }
    while (top < nodes.length) {
      int node = nodes[top++];
      nodes[count++] = node;
      if (node >= 0) {
        nodes[--top] = child(node, 1);
        nodes[--top] = child(node, 0);
      }
    }
    return Arrays.copyOf(nodes, count);
  }

  double time(int split) {
    return times == null ? 0 : times[split];
  }

  /** Returns an immutable copy, in which the points have other numbers. There must be a point. */
  Tree freeze(int[] renumbered) {
    int[] nodes = preorder();
    int[] order = new int[(nodes.length + 1) / 2];
    int[] frozen = new int[(order.length - 1) * Splits.WIDTH];
    double[] frozenTimes = new double[order.length - 1];
    int[] links = new int[order.length + 1];
    int waiting = 0;
    int leaves = 0;
    int made = 0;
    for (int node : nodes) {
      if (waiting > 0) {
        frozen[links[--waiting]] = node < 0 ? ~leaves : made;
      }
      if (node < 0) {
        order[leaves++] = renumbered[~node];
      } else {
        frozen[made * Splits.WIDTH + Splits.AXIS] = axis(node);
        frozen[made * Splits.WIDTH + Splits.THRESHOLD] = threshold(node);
        frozenTimes[made] = time(node);
        links[waiting++] = link(made, 1);
        links[waiting++] = link(made++, 0);
      }
    }
    return new Tree(frozen, times == null ? null : frozenTimes, order, null);
  }

  private int axis(int split) {
    return splits[split * Splits.WIDTH + Splits.AXIS];
  }

  private int threshold(int split) {
    return splits[split * Splits.WIDTH + Splits.THRESHOLD];
  }
}
