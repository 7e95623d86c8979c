package org.mondrianforest.tree.incremental;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mondrianforest.tree.PathReplay;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.Pruning;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.TreeProcess;

/**
 * The trees of a forest, with their totals, in the form that takes and loses rows one at a time.
 * For one thread.
 *
 * <p>Nothing is ever subtracted, since removing a target of 1e18 would ruin a sum. A split's totals
 * are its children's, added afresh; and a point's are its remaining rows'.
 *
 * @param <R> what identifies a row
 */
public final class IncrementalForest<R> {
  private final double lifetime;
  private final int leafSize;
  private final PointSet points;
  private final PathReplay replay;
  private final List<IncrementalTree> trees = new ArrayList<>();
  private final List<Totals> bySplit = new ArrayList<>();

  /** By tree and split, the number of points below it. It is kept only where leaves have a size. */
  private final List<int[]> sizes = new ArrayList<>();

  /** By point, the weight of each of its rows. */
  private final List<Map<R, Double>> rows = new ArrayList<>();

  private Totals byPoint = new Totals(0, 1);
  private Function<R, double[]> targets = row -> new double[1];

  /**
   * Grows some trees in batch. {@link #setTargets} must be called next.
   *
   * @param start the points of the first rows, of which there may be none
   * @param weights those rows in the same order, with their weights
   */
  public IncrementalForest(
      TreeProcess process, int firstTree, int treeCount, Points start, Map<R, Double> weights) {
    TreeProcess unbounded =
        new TreeProcess(
            process.lattice(), process.source(), Double.POSITIVE_INFINITY, process.timed());
    lifetime = process.lifetime();
    leafSize = process.leafSize();
    points = new PointSet(start);
    replay = new PathReplay(unbounded);
    for (int i = 0; i < treeCount; i++) {
      trees.add(new IncrementalTree(unbounded, firstTree + i, points, start));
    }
    int index = 0;
    for (Map.Entry<R, Double> row : weights.entrySet()) {
      rowsAt(start.ofRow(index++)).put(row.getKey(), row.getValue());
    }
  }

  private Map<R, Double> rowsAt(int point) {
    while (rows.size() <= point) {
      rows.add(new LinkedHashMap<>(2));
    }
    return rows.get(point);
  }

  /** Gives each row its vector, and adds up every node. No tree changes its shape. */
  public void setTargets(int outputs, Function<R, double[]> vectors) {
    targets = vectors;
    byPoint = new Totals(points.capacity(), outputs);
    IntStream.range(0, rows.size()).forEach(this::recountPoint);
    bySplit.clear();
    sizes.clear();
    for (int tree = 0; tree < trees.size(); tree++) {
      bySplit.add(new Totals(points.capacity(), outputs));
      sizes.add(new int[leafSize > 1 ? points.capacity() : 0]);
      int[] nodes = trees.get(tree).preorder();
      for (int i = nodes.length - 1; i >= 0; i--) {
        recount(tree, nodes[i]);
      }
    }
  }

  /** Sets the weight of a row at a point, in every tree. A weight of 0 removes the row. */
  public void put(int[] coordinates, R row, double weight) {
    int known = find(coordinates);
    checkArgument(known >= 0 || weight > 0, "the row is not in the store");
    int point = known < 0 ? addPoint(coordinates) : known;
    Double old = weight > 0 ? rowsAt(point).put(row, weight) : rowsAt(point).remove(row);
    if (old == null) {
      byPoint.addRow(point, weight, targets.apply(row));
    } else {
      recountPoint(point);
    }
    boolean gone = rowsAt(point).isEmpty();
    for (int i = 0; i < trees.size(); i++) {
      IncrementalTree tree = trees.get(i);
      if (gone) {
        tree.remove(point);
      } else {
        tree.follow(coordinates);
      }
      if (known < 0) {
        tree.retrace(coordinates, replay);
        tree.splice(point, replay);
      }
      for (int level = tree.length() - 2; level >= 0; level--) {
        recount(i, tree.node(level));
      }
    }
    if (gone) {
      points.remove(point);
    }
  }

  /** Any tree is an index of the points. */
  private int find(int[] coordinates) {
    trees.get(0).follow(coordinates);
    return trees.get(0).reached(coordinates);
  }

  private int addPoint(int[] coordinates) {
    int point = points.add(coordinates);
    if (byPoint.size() < points.capacity()) {
      byPoint.resize(points.capacity());
      bySplit.forEach(totals -> totals.resize(points.capacity()));
      sizes.replaceAll(old -> Arrays.copyOf(old, leafSize > 1 ? points.capacity() : 0));
    }
    return point;
  }

  private void recountPoint(int point) {
    byPoint.clear(point);
    rows.get(point).forEach((row, weight) -> byPoint.addRow(point, weight, targets.apply(row)));
  }

  private void recount(int index, int node) {
    if (node < 0) {
      return;
    }
    IncrementalTree tree = trees.get(index);
    Totals totals = bySplit.get(index);
    totals.clear(node);
    for (int side = 0; side < 2; side++) {
      int child = tree.child(node, side);
      totals.add(node, child < 0 ? byPoint : totals, child < 0 ? ~child : child);
    }
    if (leafSize > 1) {
      sizes.get(index)[node] = size(index, tree.child(node, 0)) + size(index, tree.child(node, 1));
    }
  }

  private int size(int tree, int node) {
    return node < 0 ? 1 : sizes.get(tree)[node];
  }

  /** Tells whether the process makes one of the splits that a tree stores. */
  private boolean isCut(int tree, int split) {
    return trees.get(tree).time(split) <= lifetime
        && (leafSize == 1 || size(tree, split) > leafSize);
  }

  /**
   * Returns the mean of the trees' estimates at a point. There must be a row.
   *
   * @param strict whether an empty cell answers 0
   */
  public double[] estimate(int[] point, double shrinkage, boolean strict) {
    double[] mean = new double[byPoint.outputs()];
    for (int i = 0; i < trees.size(); i++) {
      IncrementalTree tree = trees.get(i);
      if (strict && find(point) < 0) {
        tree.follow(point);
        tree.retrace(point, replay);
        if (replay.time() <= lifetime) {
          continue;
        }
      }
      tree.follow(point);
      int level = 0;
      while (level < tree.length() - 1 && isCut(i, tree.node(level))) {
        level++;
      }
      // Unrolled from the cell up: each level passes a smaller share on to its parent.
      for (double share = 1.0 / trees.size(); level >= 0 && share > 0; level--) {
        int node = tree.node(level);
        Totals totals = node < 0 ? byPoint : bySplit.get(i);
        int entry = node < 0 ? ~node : node;
        double factor = share / (totals.weight(entry) + (level == 0 ? 0 : shrinkage));
        for (int output = 0; output < mean.length; output++) {
          mean[output] += factor * totals.sum(entry, output);
        }
        share = factor * shrinkage;
      }
    }
    return mean;
  }

  /**
   * Returns copies of the trees, over the same points as they are numbered in a batch. The size of
   * a leaf must be 1. Another thread may estimate meanwhile.
   */
  public List<Tree> freeze(Points batch) {
    checkState(leafSize == 1, "trees with leaves of several points cannot be copied");
    int[] renumbered = new int[points.capacity()];
    IncrementalTree index = trees.get(0).view();
    for (int point = 0; point < batch.count(); point++) {
      index.follow(batch.get(point));
      renumbered[index.reached(batch.get(point))] = point;
    }
    return trees.stream()
        .map(tree -> tree.freeze(renumbered))
        .map(tree -> Double.isFinite(lifetime) ? Pruning.prune(tree, lifetime) : tree)
        .toList();
  }
}
