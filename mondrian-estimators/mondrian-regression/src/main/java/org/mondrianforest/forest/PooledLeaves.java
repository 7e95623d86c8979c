package org.mondrianforest.forest;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Tree;

/**
 * Leaf estimates for many outputs, in memory that hardly grows with their number.
 *
 * <p>A vector for each leaf would cost 1,600 bytes a row and tree at 200 classes. Instead only the
 * nodes of more than a few points keep their estimate. Each subtree that hangs off them is a
 * <em>pool</em>, and a leaf in it is worked out on demand: it is a weighted sum of the pool's
 * points and of the estimate just above the pool. The result is exact.
 */
public final class PooledLeaves implements LeafValues {
  /** A pool is (its root, its first leaf, the end of its leaves, the estimate above it). */
  private static final int POOL = 4;

  private final Tree tree;
  private final PointSums points;
  private final double shrinkage;
  private final int outputs;
  private final int poolSize;

  /** For each leaf, its pool; or the complement of its estimate, where it has one. */
  private final int[] places;

  private final int[] pools;
  private final double[][] estimates;

  /** Works out the estimates of the larger nodes. */
  public PooledLeaves(NodeTotals totals, double shrinkage, PointSums points) {
    this.tree = totals.tree();
    this.points = points;
    this.shrinkage = shrinkage;
    outputs = totals.outputs();
    poolSize = Math.max(4, outputs / 2);
    places = new int[tree.leafCount()];
    ImmutableIntArray.Builder found = ImmutableIntArray.builder();
    int poolCount = 0;
    List<double[]> kept = new ArrayList<>();
    Deque<int[]> pending = new ArrayDeque<>();
    pending.push(new int[] {tree.root(), 0, tree.leafCount(), -1});
    while (!pending.isEmpty()) {
      int[] part = pending.pop();
      int node = part[0];
      if (part[3] >= 0 && tree.start(part[2]) - tree.start(part[1]) <= poolSize) {
        Arrays.fill(places, part[1], part[2], poolCount++);
        found.addAll(part);
        continue;
      }
      int estimate = kept.size();
      kept.add(estimate(totals, node, part[3] < 0 ? null : kept.get(part[3])));
      if (node < 0) {
        places[~node] = ~estimate;
      } else {
        int middle = middle(node, part[1], part[2]);
        pending.push(new int[] {tree.child(node, 1), middle, part[2], estimate});
        pending.push(new int[] {tree.child(node, 0), part[1], middle, estimate});
      }
    }
    pools = found.build().toArray();
    estimates = kept.toArray(double[][]::new);
  }

  /** Returns the tree, with the points of each leaf. */
  public Tree tree() {
    return tree;
  }

  public PointSums points() {
    return points;
  }

  private double[] estimate(NodeTotals totals, int node, double @Nullable [] above) {
    double[] estimate = new double[outputs];
    double inverse =
        1 / (totals.weight(node) + (above == null ? 0 : shrinkage) + Double.MIN_NORMAL);
    for (int output = 0; output < outputs; output++) {
      estimate[output] =
          (totals.sum(node, output) + (above == null ? 0 : shrinkage * above[output])) * inverse;
    }
    return estimate;
  }

  /** Returns the first leaf on the right of a split over the given leaves, which preorder tells. */
  private int middle(int split, int first, int end) {
    int right = tree.child(split, 1);
    return right < 0 ? end - 1 : first + right - split;
  }

  @Override
  public void addTo(int[] leaves, double[] out) {
    double[] factors = new double[poolSize];
    for (int i = 0; i < leaves.length; i++) {
      if (leaves[i] >= 0) {
        addLeaf(leaves[i], factors, out, i * outputs);
      }
    }
  }

  @Override
  public void addTo(int leaf, double[] out, SingleRow work) {
    addLeaf(leaf, work.doubles(poolSize), out, 0);
  }

  private void addLeaf(int leaf, double[] factors, double[] out, int at) {
    if (places[leaf] < 0) {
      add(estimates[~places[leaf]], 1, out, at);
    } else if (shrinkage == 0) {
      addPoints(leaf, leaf + 1, 1 / (weight(leaf, leaf + 1) + Double.MIN_NORMAL), out, at);
    } else {
      addPooled(leaf, factors, out, at);
    }
  }

  /** Goes down the pool; each level adds its points and discounts all that came before. */
  private void addPooled(int leaf, double[] factors, double[] out, int at) {
    int pool = places[leaf] * POOL;
    int base = pools[pool + 1];
    int size = pools[pool + 2] - base;
    Arrays.fill(factors, 0, size, 0);
    double above = 1;
    int first = base;
    int end = base + size;
    for (int node = pools[pool]; ; ) {
      double inverse = 1 / (weight(first, end) + shrinkage);
      above *= shrinkage * inverse;
      for (int i = 0; i < size; i++) {
        factors[i] *= shrinkage * inverse;
      }
      for (int i = first; i < end; i++) {
        factors[i - base] += inverse;
      }
      if (node < 0) {
        break;
      }
      int middle = middle(node, first, end);
      node = tree.child(node, leaf < middle ? 0 : 1);
      first = leaf < middle ? first : middle;
      end = leaf < middle ? middle : end;
    }
    add(estimates[pools[pool + 3]], above, out, at);
    for (int i = 0; i < size; i++) {
      addPoints(base + i, base + i + 1, factors[i], out, at);
    }
  }

  private double weight(int firstLeaf, int endLeaf) {
    double weight = 0;
    for (int position = tree.start(firstLeaf); position < tree.start(endLeaf); position++) {
      weight += points.weight(tree.point(position));
    }
    return weight;
  }

  private void addPoints(int firstLeaf, int endLeaf, double factor, double[] out, int at) {
    for (int position = tree.start(firstLeaf); position < tree.start(endLeaf); position++) {
      points.addTo(tree.point(position), factor, out, at);
    }
  }

  private static void add(double[] estimate, double factor, double[] out, int at) {
    for (int output = 0; output < estimate.length; output++) {
      out[at + output] += factor * estimate[output];
    }
  }
}
