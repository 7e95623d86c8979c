package org.mondrianforest.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.tree.cells.CellTree;
import org.mondrianforest.tree.cells.LifetimeGrid;
import org.mondrianforest.tree.incremental.IncrementalForest;

class IncrementalForestTest {
  private static final int TREES = 3;

  private static TreeProcess process(Cloud cloud, int seed, double lifetime) {
    return new TreeProcess(cloud.lattice(), RandomSource.seeded(seed), lifetime, false);
  }

  /** Returns the splits in preorder, and each node's weight and sum. */
  static List<Object> describe(NodeTotals totals) {
    Tree tree = totals.tree();
    return List.of(
        Ints.asList(tree.splits),
        IntStream.range(-tree.leafCount(), tree.splitCount())
            .mapToObj(node -> List.of(totals.weight(node), totals.sum(node, 0)))
            .toList());
  }

  @Test
  void addingAndRemovingInAnyOrderGivesTheBatchTreeNodeForNode() {
    for (int seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int axes = seed % 10 == 0 ? 40 : 1 + random.nextInt(5);
      Cloud cloud = Cloud.random(random, axes, 1 + random.nextInt(120));
      TreeProcess process =
          process(
              cloud,
              seed,
              random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextDouble(20.0 / axes));
      int inBatch = random.nextBoolean() ? 0 : random.nextInt(cloud.rows());
      int kept = 1 + random.nextInt(cloud.rows());
      IncrementalForest<Integer> store =
          new IncrementalForest<>(
              process,
              0,
              TREES,
              cloud.points(inBatch),
              Maps.toMap(IntStream.range(0, inBatch).iterator(), row -> cloud.weights()[row]));
      store.setTargets(1, row -> new double[] {row < kept ? cloud.targets()[row] : 1e18});
      BiConsumer<Integer, Integer> put =
          (row, weight) ->
              store.put(
                  cloud.coordinates(cloud.fractions()[row]), row, weight * cloud.weights()[row]);
      shuffled(inBatch, cloud.rows(), seed).forEach(row -> put.accept(row, 1));
      int emptiedFrom = seed % 4 == 0 ? 0 : kept;
      shuffled(emptiedFrom, cloud.rows(), seed).forEach(row -> put.accept(row, 0));
      shuffled(emptiedFrom, kept, seed).forEach(row -> put.accept(row, 1));

      assertSame(store, process, cloud, kept);
    }
  }

  @Test
  void leavesOfSeveralPointsFollowTheRowsThatComeAndGo() {
    for (int seed = 0; seed < 60; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Cloud cloud = Cloud.random(random, 1 + random.nextInt(5), 1 + random.nextInt(200));
      int leafSize = 2 + random.nextInt(12);
      TreeProcess process =
          new TreeProcess(
              cloud.lattice(),
              RandomSource.seeded(seed),
              Double.POSITIVE_INFINITY,
              false,
              leafSize);
      int kept = 1 + random.nextInt(cloud.rows());
      IncrementalForest<Integer> store =
          new IncrementalForest<>(process, 0, 1, cloud.points(0), Map.of());
      store.setTargets(1, row -> new double[] {cloud.targets()[row]});
      for (int row : shuffled(0, cloud.rows(), seed)) {
        store.put(cloud.coordinates(cloud.fractions()[row]), row, cloud.weights()[row]);
      }
      for (int row : shuffled(kept, cloud.rows(), seed)) {
        store.put(cloud.coordinates(cloud.fractions()[row]), row, 0);
      }
      Points points = cloud.points(kept);
      Tree tree = Tree.grow(process, 0, points);
      NodeTotals batch = new NodeTotals(tree, cloud.totals(points, kept));

      assertThat(IntStream.range(0, tree.leafCount()).map(tree::size))
          .allMatch(size -> size <= leafSize);
      for (double[] fractions : cloud.fractions()) {
        int[] query = cloud.coordinates(fractions);
        assertThat(store.estimate(query, 40, false)[0])
            .isCloseTo(shrunk(batch, query), within(1e-11));
      }
    }
  }

  private static List<Integer> shuffled(int from, int to, int seed) {
    List<Integer> rows = new ArrayList<>(IntStream.range(from, to).boxed().toList());
    Collections.shuffle(rows, new Random(seed));
    return rows;
  }

  private static void assertSame(
      IncrementalForest<Integer> store, TreeProcess process, Cloud cloud, int rows) {
    Points points = cloud.points(rows);
    Totals totals = cloud.totals(points, rows);
    List<NodeTotals> batch =
        IntStream.range(0, TREES)
            .mapToObj(number -> new NodeTotals(Tree.grow(process, number, points), totals))
            .toList();
    assertThat(store.freeze(points).stream().map(tree -> describe(new NodeTotals(tree, totals))))
        .containsExactlyElementsOf(batch.stream().map(IncrementalForestTest::describe).toList());
    // With shrinkage an estimate depends on every total on its path, so this checks the store's
    // own.
    for (double[] fractions : cloud.fractions()) {
      int[] query = cloud.coordinates(fractions);
      assertThat(store.estimate(query, 40, false)[0])
          .isCloseTo(
              batch.stream().mapToDouble(tree -> shrunk(tree, query)).average().orElseThrow(),
              within(1e-11));
    }
  }

  private static double shrunk(NodeTotals totals, int[] query) {
    int node = totals.tree().root();
    double estimate = totals.mean(node, 0);
    while (node >= 0) {
      node = totals.tree().next(node, query);
      estimate = (totals.sum(node, 0) + 40 * estimate) / (totals.weight(node) + 40);
    }
    return estimate;
  }

  @Test
  void cellsThatAreAddedMergedPrunedAndFlattenedAreTheBatchTree() {
    int[] same = {0};
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Cloud cloud = Cloud.random(random, 1 + random.nextInt(4), 2 + random.nextInt(150));
      Points points = cloud.points(cloud.rows());
      Totals totals = cloud.totals(points, cloud.rows());
      LifetimeGrid grid = new LifetimeGrid(cloud.lattice());
      int gridIndex = random.nextInt(200);
      TreeProcess process = process(cloud, seed, grid.lifetime(gridIndex));
      CellTree finer =
          new CellTree(process(cloud, seed, grid.lifetime(gridIndex + 50)), 7, grid, 1);
      finer.add(points, totals, 0, points.count());
      CellTree merged = new CellTree(process, 7, grid, 1);
      merged.add(points, new Totals(points.count(), 1), 0, 1);
      merged.absorb(finer, gridIndex, same);
      CellTree restored = new CellTree(process, 7, grid, 1);
      restored.restore(merged.flatten());

      Tree batch = Tree.grow(process, 7, points);

      assertThat(describe(restored.freeze(false, same, 1)))
          .isEqualTo(describe(new NodeTotals(batch, totals)));
    }
  }
}
