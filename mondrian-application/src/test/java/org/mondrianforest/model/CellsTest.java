package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;

class CellsTest {
  private static final int ROWS = 6000;
  private static final int PART = 1000;

  /** Many rows at once start from a guessed lifetime, which some of these seeds put too low. */
  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void manyRowsAtOnceGiveTheCellsThatSmallUpdatesGive(long seed) {
    Random random = new Random(seed);
    Table table =
        Table.of(
            NumberColumn.of("a", random.doubles(ROWS).toArray()),
            NumberColumn.of("b", random.doubles(ROWS).toArray()),
            NumberColumn.of("c", random.doubles(ROWS).toArray()),
            NumberColumn.of("y", random.doubles(ROWS).toArray()));
    Trainer<MondrianRegressor> trainer =
        MondrianRegressor.builder().lifetime(1000).trees(16).memory(60_000).seed(seed);
    MondrianRegressor recipe = trainer.fit(table.slice(0, 50), "y");
    MondrianRegressor byParts = trainer.like(recipe, table.slice(0, PART));
    for (int from = PART; from < ROWS; from += PART) {
      byParts = byParts.update(table.slice(from, from + PART));
    }

    MondrianRegressor atOnce = trainer.like(recipe, table);

    assertThat(atOnce.form()).isEqualTo(Form.CELLS);
    assertThat(atOnce.lifetime()).isEqualTo(byParts.lifetime()).isLessThan(1000);
    assertThat(atOnce.cells()).isEqualTo(byParts.cells());
    assertThat(atOnce.predict(table)).containsExactly(byParts.predict(table), within(1e-12));
  }
}
