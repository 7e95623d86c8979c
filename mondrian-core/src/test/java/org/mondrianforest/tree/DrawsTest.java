package org.mondrianforest.tree;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mondrianforest.random.RandomSource;

/** Saved models depend on these numbers. They were worked out from docs/model-format.md alone. */
class DrawsTest {
  private static final RandomSource SOURCE = RandomSource.seeded(7);

  @Test
  void theSeededSourceGivesItsKnownAnswers() {
    long root = SOURCE.root(2);
    long child = SOURCE.child(root, 1);

    assertThat(root).isEqualTo(0x8ca3cbb6ca63129bL);
    assertThat(SOURCE.bits(child, 0)).isEqualTo(0x7843c9f8df494699L);
    assertThat(SOURCE.bits(child, 1)).isEqualTo(0xfed0382dfa52ab43L);
  }

  @Test
  void theFirstCutOfALatticeIsItsKnownAnswer() {
    Lattice lattice = new Lattice(new double[] {1, 3});
    Points corners = Points.of(new int[][] {{0, 1 << 28}, {0, 3 << 28}}, 2);

    Tree tree = Tree.grow(new TreeProcess(lattice, SOURCE, 1000, true), 0, corners);

    assertThat(tree.axis(0)).isEqualTo(1);
    assertThat(tree.threshold(0)).isEqualTo(506278053);
    assertThat(tree.time(0)).isEqualTo(0.0008170384945820026);
  }
}
