package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;

/** The manual's example for this module. */
class ExampleTest {
  @Test
  void learnsATableThatWasBuiltInMemory() {
    Table flats =
        Table.of(
            NumberColumn.of("area", 35, 48, 60, Double.NaN, 82, 95),
            CategoryColumn.of("district", "north", "south", "north", "south", null, "south"),
            NumberColumn.of("rent", 610, 700, 840, 905, 1090, 1180));
    MondrianRegressor model = MondrianRegressor.builder().fit(flats, "rent");
    double[] rents = model.predict(flats);

    assertThat(rents[0]).isLessThan(750);
    assertThat(rents[5]).isGreaterThan(1000);
  }
}
