package org.mondrianforest.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.partition.Box;
import org.mondrianforest.partition.MondrianProcess;
import org.mondrianforest.partition.Partition;
import org.mondrianforest.random.RandomSource;

class TreeTest {
  @Test
  void answersAsTheWholePartitionOfTheSameSeedDoes() {
    int empty = 0;
    int occupied = 0;
    for (int seed = 0; seed < 150; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int axes = seed % 10 == 0 ? 20 : 1 + random.nextInt(4);
      double lifetime = random.nextDouble(axes == 20 ? 0.3 : 16.0 / axes);
      Cloud cloud = Cloud.random(random, axes, 1 + random.nextInt(60));
      RandomSource source = RandomSource.seeded(seed);
      Partition whole =
          MondrianProcess.on(Box.of(new double[axes], cloud.sides())).draw(lifetime, source, 3);
      TreeProcess process = new TreeProcess(cloud.lattice(), source, lifetime, true);
      Points points = cloud.points(cloud.rows());
      Tree tree = Tree.grow(process, 3, points);
      NodeTotals totals = new NodeTotals(tree, cloud.totals(points, cloud.rows()));

      for (int query = 0; query < 40; query++) {
        double[] x = random.doubles(axes).toArray();
        int leaf = leafOf(tree, cloud.coordinates(x));
        int[] leafPoint = points.get(tree.point(tree.start(~leaf)));
        boolean isEmpty =
            new PathReplay(process).partingTime(3, cloud.coordinates(x), leafPoint) <= lifetime;
        double[] stored =
            isEmpty ? new double[2] : new double[] {totals.weight(leaf), totals.sum(leaf, 0)};
        assertThat(stored).as("seed %d", seed).containsExactly(totalsOfCell(whole, cloud, x));
        empty += isEmpty ? 1 : 0;
        occupied += isEmpty ? 0 : 1;
      }
    }
    assertThat(Math.min(empty, occupied)).isGreaterThan(1000);
  }

  private static double[] totalsOfCell(Partition whole, Cloud cloud, double[] x) {
    Box cell = whole.locate(cloud.inBox(x)).cell();
    double[] totals = new double[2];
    for (int row = 0; row < cloud.rows(); row++) {
      if (cell.contains(cloud.inBox(cloud.fractions()[row]))) {
        totals[0] += cloud.weights()[row];
        totals[1] += cloud.weights()[row] * cloud.targets()[row];
      }
    }
    return totals;
  }

  private static int leafOf(Tree tree, int[] point) {
    int node = tree.root();
    while (node >= 0) {
      node = tree.next(node, point);
    }
    return node;
  }

  private static TreeProcess unbounded(Lattice lattice, RandomSource source) {
    return new TreeProcess(lattice, source, Double.POSITIVE_INFINITY, false);
  }

  @Test
  void theRouterFindsTheLeavesThatSingleWalksDo() {
    SplittableRandom random = new SplittableRandom(1);
    Cloud cloud = Cloud.random(random, 5, 1500);
    Points points = cloud.points(700);
    Tree tree = Tree.grow(unbounded(cloud.lattice(), RandomSource.seeded(1)), 0, points);
    Queries queries = new Queries(cloud.byAxis(1500), 1500);
    int[] leaves = new int[1500];

    tree.router().route(queries, leaves);

    assertThat(tree.leafCount()).isEqualTo(points.count()).isLessThan(700);
    for (int query = 0; query < 1500; query++) {
      assertThat(leaves[query]).isEqualTo(~leafOf(tree, queries.get(query)));
    }
    for (int row = 0; row < 700; row++) {
      assertThat(tree.point(leaves[row])).isEqualTo(points.ofRow(row));
    }
  }

  @Test
  void sortedQueriesKeepTheirCoordinatesAndLeaves() {
    Cloud cloud = Cloud.random(new SplittableRandom(3), 5, 1500);
    TreeProcess process = unbounded(cloud.lattice(), RandomSource.seeded(3));
    Tree other = Tree.grow(process, 1, cloud.points(700));
    Queries given = new Queries(cloud.byAxis(1500), 1500);
    Queries sorted = new Queries(cloud.byAxis(1500), 1500);
    int[] leaves = new int[1500];

    int[] former = sorted.sortBy(Tree.grow(process, 0, cloud.points(700)).router(), new int[1500]);
    other.router().route(sorted, leaves);

    assertThat(former).hasSize(1500).doesNotHaveDuplicates();
    for (int query = 0; query < 1500; query++) {
      assertThat(sorted.get(query)).isEqualTo(given.get(former[query]));
      assertThat(leaves[query]).isEqualTo(~leafOf(other, given.get(former[query])));
    }
  }

  @Test
  void renumberingThePointsChangesNoSplit() {
    Cloud cloud = Cloud.random(new SplittableRandom(2), 3, 300);
    TreeProcess process = unbounded(cloud.lattice(), RandomSource.seeded(2));
    Points points = cloud.points(300);
    Points sorted = points.inOrderOf(Tree.grow(process, 0, points));

    assertThat(Tree.grow(process, 1, sorted).splits)
        .isEqualTo(Tree.grow(process, 1, points).splits);
    for (int row = 0; row < 300; row++) {
      assertThat(sorted.get(sorted.ofRow(row))).isEqualTo(points.get(points.ofRow(row)));
    }
  }

  @Test
  void aPathOfThousandsOfSplitsNeedsNoCallStack() {
    // Draws of zero always cut off the lowest step, so the tree is a chain.
    RandomSource zeros = mock(RandomSource.class, org.mockito.Mockito.withSettings().stubOnly());
    int[][] line = {IntStream.range(0, 20_000).toArray()};

    Tree tree =
        Tree.grow(unbounded(new Lattice(new double[] {1}), zeros), 0, Points.of(line, 20_000));

    assertThat(tree.child(19_997, 1)).isEqualTo(19_998);
    assertThat(leafOf(tree, new int[] {19_999})).isEqualTo(~19_999);
  }
}
