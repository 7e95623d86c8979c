package org.mondrianforest.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.SeededSource;
import org.mondrianforest.recipe.Recipe;

class TreeCountTest {
  private static final int ROWS = 5200;

  /** A step in one column, which boosted trees find and a forest only approaches. */
  private static Recipe fit(int rows, OptionalInt trees, Preset preset) {
    Random random = new Random(1);
    double[] x = random.doubles(rows).toArray();
    Table features =
        Table.of(NumberColumn.of("x", x), NumberColumn.of("z", random.doubles(rows).toArray()));
    Targets targets =
        Targets.of(
            Arrays.stream(x).map(value -> Math.floor(3 * value) + random.nextGaussian()).toArray());
    FitSettings settings = new FitSettings(trees, new SeededSource(0), false, false, Workers.ALONE);
    return DefaultEstimator.fit(features, targets, preset, settings).recipe();
  }

  @Test
  void forestThatAddsLittleNoiseGetsFewTrees() {
    assertThat(fit(ROWS, OptionalInt.empty(), Preset.FULL).trees()).isBetween(10, 30);
  }

  @Test
  void theUsersOwnNumberIsKept() {
    assertEquals(40, fit(ROWS, OptionalInt.of(40), Preset.FULL).trees());
  }

  @Test
  void smallTablesAndCellsKeepAllTheirTrees() {
    assertEquals(100, fit(500, OptionalInt.empty(), Preset.FULL).trees());
    assertEquals(100, fit(ROWS, OptionalInt.empty(), Preset.FULL.forCells()).trees());
  }

  @Test
  void treesFollowTheSquareOfTheWeight() {
    ShrinkageSearch.Size size = new ShrinkageSearch.Size(1, 0.3);

    // 0.3 / trees may exceed 0.3 / 100 by the tolerance of 0.003.
    assertEquals(50, size.trees(100, 1));
    assertEquals(20, size.trees(100, 0.5));
    assertEquals(10, size.trees(100, 0));
    assertEquals(4, size.trees(4, 0));
  }
}
