package org.mondrianforest.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.random.RandomSource;

class TreeStoreTest {
  private static final int TREES = 3;

  @Test
  void insertingInAnyOrderGivesTheBatchTreeNodeForNode() {
    for (int seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int axes = seed % 10 == 0 ? 40 : 1 + random.nextInt(5);
      Cloud cloud = Cloud.random(random, axes, 1 + random.nextInt(120));
      double lifetime =
          random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextDouble(20.0 / axes);
      TreeProcess process =
          new TreeProcess(cloud.lattice(), RandomSource.seeded(seed), lifetime, false);
      int inBatch = random.nextBoolean() ? 0 : random.nextInt(cloud.rows());
      Points start = cloud.points(inBatch);
      TreeStore store = new TreeStore(process, TREES, start, cloud.totals(start, inBatch));

      List<Integer> rest = new ArrayList<>(IntStream.range(inBatch, cloud.rows()).boxed().toList());
      Collections.shuffle(rest, new Random(seed));
      for (int row : rest) {
        store.add(
            cloud.coordinates(cloud.fractions()[row]),
            cloud.weights()[row],
            new double[] {cloud.targets()[row]});
      }

      Points all = cloud.points(cloud.rows());
      for (int number = 0; number < TREES; number++) {
        Tree batch = Tree.grow(process, number, all);
        GrowingTree grown = store.tree(number);
        assertSame(
            new NodeTotals(batch, cloud.totals(all, cloud.rows())),
            batch.root(),
            grown,
            grown.root());
      }
    }
  }

  @Test
  void aPruningIsTheTreeOfTheSmallerLifetime() {
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Cloud cloud = Cloud.random(random, 2, 1 + random.nextInt(80));
      Points points = cloud.points(cloud.rows());
      Totals totals = cloud.totals(points, cloud.rows());
      TreeProcess early =
          new TreeProcess(cloud.lattice(), RandomSource.seeded(seed), random.nextDouble(6), true);
      Tree pruned =
          Tree.grow(new TreeProcess(cloud.lattice(), early.source(), 20, true), 0, points)
              .prune(early.lifetime());
      GrowingTree direct = new TreeStore(early, 1, points, totals).tree(0);
      assertSame(new NodeTotals(pruned, totals), pruned.root(), direct, direct.root());
    }
  }

  private static void assertSame(NodeTotals batch, int node, GrowingTree grown, int other) {
    assertThat(other < 0).isEqualTo(node < 0);
    assertThat(grown.weight(other)).isEqualTo(batch.weight(node));
    assertThat(grown.sum(other, 0)).isEqualTo(batch.sum(node, 0));
    if (node >= 0) {
      assertThat(grown.axis(other)).isEqualTo(batch.tree().axis(node));
      assertThat(grown.threshold(other)).isEqualTo(batch.tree().threshold(node));
      assertThat(grown.weight(other))
          .isEqualTo(grown.weight(grown.child(other, 0)) + grown.weight(grown.child(other, 1)));
      assertSame(batch, batch.tree().child(node, 0), grown, grown.child(other, 0));
      assertSame(batch, batch.tree().child(node, 1), grown, grown.child(other, 1));
    }
  }
}
