package org.mondrianforest.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mondrianforest.random.RandomSource;

class PartitionTest {
  private static final Box SQUARE = Box.unitCube(2);
  private static final RandomSource SOURCE = RandomSource.seeded(5);

  private static List<String> describe(Partition partition) {
    return partition.leaves().stream().map(leaf -> leaf.cell() + " at " + leaf.birth()).toList();
  }

  @Test
  void algorithmOneFollowsScriptedDraws() {
    RandomSource script = mock(RandomSource.class);
    when(script.root(0)).thenReturn(1L);
    when(script.child(1, 0)).thenReturn(2L);
    when(script.child(1, 1)).thenReturn(3L);
    when(script.uniform(1, 0)).thenReturn(0.625);
    when(script.exponential(1, 1)).thenReturn(1.0);
    when(script.exponential(2, 1)).thenReturn(9.0);
    when(script.exponential(3, 1)).thenReturn(9.0);

    Partition partition = MondrianProcess.on(SQUARE).draw(1, script, 0);

    assertThat(partition.root().split()).contains(new Split(1, 0.25));
    assertThat(describe(partition))
        .containsExactly("[0.0, 1.0] x [0.0, 0.25] at 0.5", "[0.0, 1.0] x [0.25, 1.0] at 0.5");
    assertThat(partition.locate(new double[] {0.5, 0.25}).cell().upper(1)).isEqualTo(0.25);
    assertThat(partition.prune(0.5).leaves()).hasSize(2);
    assertThat(partition.prune(0.49).leaves()).hasSize(1);
  }

  @Test
  void phiCutsTheLeastRatioAndBreaksTiesDownwards() {
    RandomSource script = mock(RandomSource.class);
    when(script.exponential(0, 0)).thenReturn(3.0);
    when(script.exponential(0, 2)).thenReturn(4.0);
    when(script.exponential(0, 4)).thenReturn(2.0);
    when(script.uniform(0, 3)).thenReturn(0.3);

    assertThat(new Phi().draw(new double[] {1, 2, 1}, script, 0))
        .isEqualTo(new CutRule.Cut(2, 1, 0.3));
  }

  @ParameterizedTest
  @EnumSource(Construction.class)
  void pruningAndExtendingGiveThePartitionDrawnDirectly(Construction construction) {
    MondrianProcess process = MondrianProcess.on(SQUARE).by(construction);
    for (int tree = 0; tree < 50; tree++) {
      Partition coarse = process.draw(2, SOURCE, tree);
      Partition fine = process.draw(9, SOURCE, tree);

      assertThat(describe(fine.prune(2))).isEqualTo(describe(coarse));
      assertThat(describe(coarse.extend(9))).isEqualTo(describe(fine));
      assertThat(fine.refines(coarse)).isTrue();
      assertThat(coarse.refines(fine)).isFalse();
      assertThat(fine.refines(process.draw(9, SOURCE, tree + 1))).isFalse();
      assertThat(fine.leaves().stream().mapToDouble(leaf -> leaf.cell().volume()).sum())
          .isCloseTo(1, within(1e-12));
    }
  }

  @ParameterizedTest
  @EnumSource(Construction.class)
  void restrictionCommutesWithPruningAndExtension(Construction construction) {
    MondrianProcess process = MondrianProcess.on(SQUARE).by(construction);
    Box window = Box.of(new double[] {0.2, 0.5}, new double[] {0.7, 0.9});
    for (int tree = 0; tree < 50; tree++) {
      Partition coarse = process.draw(3, SOURCE, tree).restrict(window);
      Partition fine = process.draw(9, SOURCE, tree).restrict(window);

      assertThat(describe(coarse.extend(9))).isEqualTo(describe(fine));
      assertThat(describe(fine.prune(3))).isEqualTo(describe(coarse));
      assertThat(describe(fine.prune(1).extend(9))).isEqualTo(describe(fine));
      assertThat(fine.leaves()).allMatch(leaf -> window.encloses(leaf.cell()));
    }
  }

  @ParameterizedTest
  @EnumSource(Construction.class)
  void theCellOfAPointIsFoundWithoutTheRest(Construction construction) {
    MondrianProcess process = MondrianProcess.on(SQUARE).by(construction);
    double[] x = {0.3, 0.8};
    for (int tree = 0; tree < 50; tree++) {
      assertThat(process.cellOf(x, 7, SOURCE, tree))
          .isEqualTo(process.draw(7, SOURCE, tree).locate(x).cell());
    }
  }

  @Test
  void aPartitionTooLargeToHoldIsRefused() {
    assertThatThrownBy(() -> MondrianProcess.on(Box.unitCube(500)).draw(50, SOURCE, 0))
        .hasMessageContaining("more than 20000 cells");
  }

  @Test
  void aBoxWithNoExtentIsNeverCut() {
    Box point = Box.of(new double[] {1, 2}, new double[] {1, 2});

    assertThat(MondrianProcess.on(point).draw(100, SOURCE, 0).leaves()).hasSize(1);
  }
}
