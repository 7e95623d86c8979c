package org.mondrianforest.tree;

import java.util.ArrayList;
import java.util.List;

/** The trees of a forest in the form that takes rows one at a time. For one thread. */
public final class TreeStore {
  private final PointSet points;
  private final List<GrowingTree> trees = new ArrayList<>();
  private final Replay replay;

  /** Grows trees 0 to {@code treeCount - 1} in batch, over points of which there may be none. */
  public TreeStore(TreeProcess process, int treeCount, Points start, Totals byPoint) {
    points = new PointSet(start, byPoint);
    replay = new Replay(process);
    for (int number = 0; number < treeCount; number++) {
      Tree tree = start.count() == 0 ? null : Tree.grow(process, number, start);
      trees.add(new GrowingTree(process, number, points, tree));
    }
  }

  /** Adds one row to every tree. */
  public void add(int[] coordinates, double weight, double[] target) {
    int known = points.find(coordinates);
    int point = known < 0 ? points.add(coordinates) : known;
    points.totals().addRow(point, weight, target);
    for (GrowingTree tree : trees) {
      tree.add(point, known < 0, weight, target, replay);
    }
  }

  /** Returns one of the trees, which changes as rows are added. */
  public GrowingTree tree(int number) {
    return trees.get(number);
  }
}
