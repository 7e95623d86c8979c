package org.mondrianforest.online;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.tree.PathReplay;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.TreeProcess;
import org.mondrianforest.tree.incremental.IncrementalTree;
import org.mondrianforest.tree.incremental.PointSet;

/**
 * Trees whose nodes keep their totals at several half-lives. Each is read with a light and a heavy
 * shrinkage, which gives ten forecasts. A query stops at the last node that has rows and whose cell
 * contains it. For one thread.
 */
final class DecayingForest {
  static final int FORECASTS = 2 * Decay.SPEEDS;

  private final TreeProcess process;
  private final int outputs;
  private final PointSet points;
  private final DecayedTotals byPoint;
  private final IncrementalTree[] trees;
  private final DecayedTotals[] bySplit;
  private final PathReplay[] replays;
  private final PathForecaster forecaster;
  private int time;
  private int pointCount;

  /** The point whose paths the trees hold. */
  private int[] sought = {};

  /**
   * Grows trees in batch.
   *
   * @param rows gives each row, oldest first, as its weight and weighted sums
   */
  DecayingForest(
      TreeProcess process, int treeCount, Points start, int outputs, IntFunction<double[]> rows) {
    this.process = process;
    this.outputs = outputs;
    forecaster = new PathForecaster(outputs);
    points = new PointSet(start);
    pointCount = start.count();
    byPoint = new DecayedTotals(points.capacity(), outputs);
    while (time < start.rows()) {
      byPoint.add(start.ofRow(time), rows.apply(time), ++time);
    }
    trees = new IncrementalTree[treeCount];
    bySplit = new DecayedTotals[treeCount];
    replays = new PathReplay[treeCount];
    for (int i = 0; i < treeCount; i++) {
      trees[i] = new IncrementalTree(process, i, points, start);
      bySplit[i] = new DecayedTotals(points.capacity(), outputs);
      replays[i] = new PathReplay(process);
      for (int split = pointCount - 2; split >= 0; split--) {
        join(i, split);
      }
    }
  }

  private DecayingForest(DecayingForest shared) {
    process = shared.process;
    outputs = shared.outputs;
    points = shared.points;
    byPoint = shared.byPoint;
    bySplit = shared.bySplit;
    time = shared.time;
    trees = Arrays.stream(shared.trees).map(IncrementalTree::view).toArray(IncrementalTree[]::new);
    replays =
        Stream.generate(() -> new PathReplay(process))
            .limit(trees.length)
            .toArray(PathReplay[]::new);
    forecaster = new PathForecaster(outputs);
  }

  /** Returns a view from which another thread may forecast, while this forest learns nothing. */
  DecayingForest view() {
    return new DecayingForest(this);
  }

  /** Returns the bytes that one row takes in one tree. */
  static int bytesInTree(int outputs) {
    return 24 + 8 * Decay.SPEEDS * (outputs + 1);
  }

  private void join(int tree, int split) {
    int left = trees[tree].child(split, 0);
    int right = trees[tree].child(split, 1);
    bySplit[tree].join(split, totals(tree, left), entry(left), totals(tree, right), entry(right));
  }

  private DecayedTotals totals(int tree, int node) {
    return node < 0 ? byPoint : bySplit[tree];
  }

  private static int entry(int node) {
    return node < 0 ? ~node : node;
  }

  /** Returns the mean of the trees for each forecast and output, or zeros if there is no row. */
  double[] forecast(int[] point) {
    seek(point);
    double[] means = new double[FORECASTS * outputs];
    for (int i = 0; i < trees.length && time > 0; i++) {
      forecaster.load(trees[i], bySplit[i], byPoint, time);
      forecaster.addForecasts(means);
    }
    Vectors.divide(means, trees.length);
    return means;
  }

  /** Finds the nodes whose cells contain a point. {@link #learn} then extends those paths. */
  void seek(int[] point) {
    sought = point;
    if (point.length > 0) {
      IncrementalTree.followAll(trees, point);
    } else {
      Arrays.stream(trees).forEach(tree -> tree.follow(point));
    }
    for (int i = 0; i < trees.length; i++) {
      trees[i].retrace(point, replays[i]);
    }
  }

  /** Adds a row, as its weight and weighted sums, at the point that was last sought or forecast. */
  void learn(double[] row) {
    int known = trees[0].reached(sought);
    int point = known < 0 ? points.add(sought) : known;
    pointCount += known < 0 ? 1 : 0;
    byPoint.reserve(points.capacity());
    byPoint.add(point, row, ++time);
    for (int i = 0; i < trees.length; i++) {
      IncrementalTree tree = trees[i];
      int above = tree.length() - 1;
      if (known < 0) {
        bySplit[i].reserve(points.capacity());
        tree.splice(point, replays[i]);
        if (above >= 0) {
          join(i, tree.node(above));
        }
      }
      for (int level = 0; level < above; level++) {
        bySplit[i].add(tree.node(level), row, time);
      }
    }
  }

  long leafCount() {
    return (long) pointCount * trees.length;
  }
}
