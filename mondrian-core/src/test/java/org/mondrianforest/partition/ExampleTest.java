package org.mondrianforest.partition;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mondrianforest.random.RandomSource;

/** The manual's example for this module. */
class ExampleTest {
  @Test
  void drawsAPartition() {
    Partition partition = MondrianProcess.on(Box.unitCube(2)).draw(3.4, RandomSource.seeded(7), 0);
    Box cell = partition.prune(2).locate(new double[] {0.3, 0.8}).cell();

    assertThat(cell.contains(new double[] {0.3, 0.8})).isTrue();
    assertThat(cell.volume()).isLessThan(1);
  }
}
