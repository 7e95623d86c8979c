package org.mondrianforest.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Trainer;

class HeldOutTableTest {
  private final Samples data = new Samples();

  private static Table heldOut(Trainer<?> trainer, Table rows) {
    List<Table> found = new ArrayList<>();
    assertThat(trainer.fast(true).heldOut(found::add).fit(rows, "y").rows())
        .isEqualTo(found.get(0).rows());
    return Iterables.getOnlyElement(found);
  }

  @Test
  void eachRowHasItsLineAndKeyAndAMistakeStandsOut() {
    Table rows =
        Samples.table(
            "who,x,y",
            300,
            row -> {
              double x = data.uniform();
              return List.of("p" + row, x, row == 1 ? "" : (10 + 5 * x) * (row == 200 ? 3 : 1));
            });

    Table table = heldOut(Model.trainer().id("who").keepOutliers(true), rows);

    assertThat(table.columns())
        .extracting(Column::name)
        .containsExactly("line", "who", "actual", "prediction");
    assertThat(Samples.numbers(table, "line")).hasSize(299).startsWith(1, 3, 4).isSorted();
    assertThat(table.column("who").text(199)).isEqualTo("p200");
    assertThat(Samples.numbers(table, "actual")[199] / Samples.numbers(table, "prediction")[199])
        .isCloseTo(3, within(0.2));
  }

  /** Each shop has a class of its own, which only a model that has seen the shop can tell. */
  @Test
  void groupsAreHeldOutWhole() {
    int[] labels = IntStream.range(0, 100).map(shop -> data.below(2)).toArray();
    Table rows =
        Samples.table(
            "shop,x,y",
            1000,
            row ->
                List.of("s" + row % 100, row % 100 + data.uniform() / 10, "k" + labels[row % 100]));
    ToDoubleFunction<Table> accuracy =
        table ->
            IntStream.range(0, 1000)
                    .filter(
                        row ->
                            table
                                .column("actual")
                                .text(row)
                                .equals(table.column("prediction").text(row)))
                    .count()
                / 1000.0;

    Table grouped = heldOut(Model.trainer().group("shop"), rows);

    assertThat(grouped.columns())
        .extracting(Column::name)
        .containsExactly("line", "actual", "prediction", "p_k0", "p_k1");
    assertThat(accuracy.applyAsDouble(grouped)).isCloseTo(0.5, within(0.15));
    assertThat(accuracy.applyAsDouble(heldOut(Model.trainer().ignore("shop"), rows)))
        .isGreaterThan(0.9);
  }

  @Test
  void aTableThatIsReadInPassesIsRefusedByName() {
    Table rows = Samples.table("x,y", 13_000, row -> List.of(data.normal(), data.normal()));

    assertThatThrownBy(() -> heldOut(Model.trainer().memory(100_000), rows))
        .hasMessage("heldOut(...) needs all the rows in memory; raise memory(...)");
  }
}
