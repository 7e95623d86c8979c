package org.mondrianforest.training;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.model.MondrianRegressor;

/** Columns that only name the rows are left out, even with a gap or a few repeats. */
class IdentifiersTest {
  private static final int ROWS = 200;

  private static List<String> inputs(Column column) {
    double[] x = new Random(1).doubles(ROWS).toArray();
    Table table = Table.of(NumberColumn.of("x", x), column, NumberColumn.of("y", x));
    return Lists.transform(
        MondrianRegressor.builder().trees(2).fast(true).fit(table, "y").schema().fields(),
        Schema.Field::name);
  }

  private static NumberColumn numbers(String name, IntToDoubleFunction value) {
    return NumberColumn.of(name, IntStream.range(0, ROWS).mapToDouble(value).toArray());
  }

  @Test
  void anIdentifierMayHaveAGapOrARepeat() {
    assertThat(inputs(numbers("id", row -> row == 40 ? Double.NaN : 7 * row))).containsExactly("x");
    assertThat(inputs(numbers("order_id", row -> row % 195))).containsExactly("x");
    assertThat(inputs(CategoryColumn.of("name", ROWS, row -> row == 3 ? "" : "n" + row % 190)))
        .containsExactly("x");
  }

  @Test
  void whatRecursOrIsMostlyMissingIsAnInput() {
    assertThat(inputs(numbers("shop_id", row -> row % 100))).contains("shop_id");
    assertThat(inputs(CategoryColumn.of("coupon", ROWS, row -> row < 50 ? "c" + row : "")))
        .contains("coupon");
  }
}
