package org.mondrianforest.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.fixture.Shops;
import org.mondrianforest.model.LiveModel;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.score.ScoredBy;

class KeysTest {
  private static final String HEADER = "customer," + Shops.HEADER;

  private record Customer(long customer) {}

  private final Shops shops = new Shops();
  private final Random random = new Random(1);

  private List<String> rows(int count, List<String> stores) {
    return shops.rows(count, stores).stream()
        .map(row -> (1000 + random.nextInt(40)) + "," + row)
        .toList();
  }

  private static Table table(List<String> rows) {
    return Samples.table(HEADER, rows);
  }

  private static Table keys(String... keys) {
    return Table.of(CategoryColumn.of("customer", keys));
  }

  private static void assertSame(Model actual, Model expected, Table queries) {
    assertThat(actual.rows()).isEqualTo(expected.rows());
    assertThat(Samples.numbers(Predictions.of(actual).on(queries), "prediction"))
        .containsExactly(
            Samples.numbers(Predictions.of(expected).on(queries), "prediction"), within(1e-9));
  }

  @Test
  void keysChangeNoAnswerAndNoScore() {
    Samples data = new Samples();
    List<String> distinct =
        Samples.rows(
            150, row -> List.of(data.normal(), data.normal(), data.normal(), data.normal()));
    Table rows =
        Samples.table("customer,a,b,c,y", 240, row -> List.of("k" + row, distinct.get(row % 150)));

    Model keyed = Model.trainer().trees(6).validate(true).id("customer").fit(rows, "y");
    Model plain = Model.trainer().trees(6).validate(true).ignore("customer").fit(rows, "y");

    assertSame(keyed, plain, rows);
    assertThat(keyed.validation().orElseThrow().scoredBy()).isEqualTo(ScoredBy.DISTINCT_ROWS);
    assertThat(keyed.validation().orElseThrow().score())
        .hasToString(plain.validation().orElseThrow().score().toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "customer", "store"})
  void anySequenceOfEditsByKeyGivesTheBatchModelOfTheRest(String group) {
    List<String> held = new ArrayList<>(rows(150, Shops.OLD));
    Trainer<Model> trainer = Model.trainer().trees(6).id("customer");
    Model first = (group.isEmpty() ? trainer : trainer.group(group)).fit(table(held), "y");
    Table queries = shops.table(24, List.of("A", "C", "NEW", ""));
    Model model = first;
    LiveModel live = first.live();
    for (int step = 0; step < 12; step++) {
      if (step % 3 < 2) {
        List<String> more = new ArrayList<>(rows(1 + random.nextInt(30), List.of("B", "NEW", "")));
        more.add(held.get(0));
        model =
            step % 3 == 0
                ? model.update(table(more))
                : Model.trainer().like(first, table(more)).merge(model);
        live.learn(table(more));
        held.addAll(more);
      } else {
        String key = held.get(0).substring(0, 4);
        model = Samples.reopened(model).forget(keys(key));
        if (step % 2 == 0) {
          live.forget(Map.of("customer", key));
        } else {
          live.forget(new Customer(Long.parseLong(key)));
        }
        held.removeIf(row -> row.startsWith(key));
      }
      Model batch = Model.trainer().like(first, table(held));
      assertSame(model, batch, queries);
      assertSame(live.snapshot(), batch, queries);
    }
  }

  @Test
  void aKeyThatNoRowHasIsNamed() {
    Model model = Model.trainer().lifetime(2).id("customer").fit(table(rows(200, Shops.OLD)), "y");

    Logged<Model> some = Logged.of(() -> model.forget(keys("1001", "nobody")));

    assertThat(some.result().rows()).isLessThan(200);
    assertThat(some.notes()).contains("no row for 1 of the 2 keys in 'customer': nobody");
    assertThatThrownBy(() -> some.result().forget(keys("1001")))
        .hasMessage("the model has no row whose 'customer' is 1001, so nothing was forgotten");
  }

  @Test
  void rowsNeedTheKeyAndKeysNeedAModelThatHasThem() {
    Table rows = table(rows(50, Shops.OLD));

    assertThatThrownBy(
            () ->
                Model.trainer()
                    .lifetime(2)
                    .id("customer")
                    .fit(rows, "y")
                    .update(shops.table(5, Shops.OLD)))
        .hasMessageContaining(
            "no column 'customer', which the rows need as the model was trained with id(...)");
    assertThatThrownBy(() -> Model.trainer().lifetime(2).fit(rows, "y").forget(keys("1001")))
        .hasMessageContaining("only a model that was trained with id(...) forgets by key");
    assertThatThrownBy(() -> Model.trainer().id("y").fit(rows, "y"))
        .hasMessage("id(...) cannot name the target 'y'");
  }

  @Test
  void forgettingOneOfTwoCopiesSaysThatTheOtherStays() {
    Table rows = shops.table(50, Shops.OLD);
    Model twice = Model.trainer().lifetime(2).fit(rows, "y").update(rows);

    Logged<Model> once = Logged.of(() -> twice.forget(rows.slice(0, 1)));

    assertThat(once.notes()).contains("still holds a copy of 1 of the 1 row");
    assertThat(Logged.of(() -> once.result().forget(rows.slice(0, 1))).notes()).isEmpty();
  }

  @Test
  void aRequestWithAnEmptyTargetColumnNamesKeysAndOneWithNoKeyIsRefused() {
    Model model = Model.trainer().lifetime(2).id("customer").fit(table(rows(200, Shops.OLD)), "y");

    assertThat(model.forget(table(List.of("1001,,,"))).rows())
        .isEqualTo(model.forget(keys("1001")).rows())
        .isLessThan(200);
    assertThatThrownBy(() -> model.forget(keys("")))
        .hasMessage("no row has a value for 'customer', so nothing was forgotten");
  }
}
