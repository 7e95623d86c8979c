package org.mondrianforest.space;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.Pruning;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.TreeProcess;

/** Rows placed in a space, over which any tree of a random source can be grown. */
public final class PlacedRows {
  private final TreeProcess process;
  private final Targets targets;
  private final Points points;
  private final Totals byPoint;
  private final Map<Integer, Tree> kept;
  private final boolean pruning;

  /**
   * Places rows in a space. Splits keep their times if {@code timed}, or the lifetime is finite.
   * Rows beyond the last target weigh nothing, but the trees keep the cuts that part them from the
   * rest.
   */
  public PlacedRows(
      Space space,
      RandomSource source,
      double lifetime,
      boolean timed,
      Table features,
      Targets targets) {
    this.process = new TreeProcess(space.lattice(), source, lifetime, timed);
    this.targets = targets;
    kept = new ConcurrentHashMap<>();
    pruning = false;
    Points unordered = space.points(features, targets);
    points = unordered.inOrderOf(Tree.grow(process, 0, unordered));
    byPoint = totals(points, targets);
  }

  private static Totals totals(Points points, Targets targets) {
    Totals byPoint = new Totals(points.count(), targets.outputs());
    double[] target = new double[targets.outputs()];
    double weight = 0;
    for (int row = 0; row < targets.rows(); row++) {
      // Equal rows are added as one, so that two copies and a weight of 2 agree to the last bit.
      weight += targets.weight(row);
      if (row + 1 == targets.rows()
          || points.ofRow(row + 1) != points.ofRow(row)
          || targets.compare(row, row + 1) != 0) {
        targets.copy(row, target);
        byPoint.addRow(points.ofRow(row), weight, target);
        weight = 0;
      }
    }
    return byPoint;
  }

  private PlacedRows(PlacedRows whole, TreeProcess process, Targets targets) {
    this.process = process;
    this.targets = targets;
    points = whole.points;
    byPoint = targets == whole.targets ? whole.byPoint : totals(points, targets);
    kept = process.leafSize() == whole.process.leafSize() ? whole.kept : new ConcurrentHashMap<>();
    pruning = whole.pruning || process.lifetime() < whole.process.lifetime();
  }

  /** Places all of some examples in a space, for trees whose splits keep their times. */
  public static PlacedRows timed(
      Space space, RandomSource source, double lifetime, Examples examples) {
    return new PlacedRows(space, source, lifetime, true, examples.features(), examples.targets());
  }

  /** Returns these rows at a smaller lifetime. Kept trees are pruned, not grown again. */
  public PlacedRows prunedTo(double lifetime) {
    return new PlacedRows(
        this, new TreeProcess(process.lattice(), process.source(), lifetime, true), targets);
  }

  /** Returns these rows for trees that leave a cell of so many points uncut. */
  public PlacedRows withLeafSize(int size) {
    TreeProcess other =
        new TreeProcess(
            process.lattice(), process.source(), process.lifetime(), process.timed(), size);
    return new PlacedRows(this, other, targets);
  }

  /** Returns these rows, and their kept trees, with other targets. */
  public PlacedRows with(Targets others) {
    return new PlacedRows(this, process, others);
  }

  /** Grows one tree and adds up its nodes. */
  public NodeTotals grow(int tree) {
    return new NodeTotals(tree(tree), byPoint);
  }

  /** Grows one tree's splits. */
  public Tree tree(int number) {
    Tree known = kept.get(number);
    if (known == null) {
      return Tree.grow(process, number, points);
    }
    return pruning ? Pruning.prune(known, process.lifetime()) : known;
  }

  /** Grows one tree, and keeps its splits for when it is asked for again. */
  public NodeTotals growAndKeep(int tree) {
    NodeTotals totals = grow(tree);
    kept.put(tree, totals.tree());
    return totals;
  }

  /** Takes a tree over these points that was grown elsewhere. */
  public void keep(int number, Tree tree) {
    kept.put(number, tree);
  }

  /** Sorts rows so that neighbours, which take similar paths, come together. That is faster. */
  public int[] inOrderOfPlace(int[] rows) {
    return Arrays.stream(rows)
        .mapToLong(row -> (long) points.ofRow(row) << 32 | row)
        .sorted()
        .mapToInt(key -> (int) key)
        .toArray();
  }

  /** Returns what fixes the trees. */
  public TreeProcess process() {
    return process;
  }

  /** Returns the rows' targets. */
  public Targets targets() {
    return targets;
  }

  /** Returns the distinct points of the rows. */
  public Points points() {
    return points;
  }

  /** Returns the totals of each point. */
  public Totals byPoint() {
    return byPoint;
  }
}
