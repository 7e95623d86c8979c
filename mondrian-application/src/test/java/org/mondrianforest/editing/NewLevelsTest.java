package org.mondrianforest.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.fixture.Shops;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.LiveModel;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.space.KnownLevels;

class NewLevelsTest {
  private static final List<String> NEW = List.of("NEW");

  private final Shops shops = new Shops();

  private static double[] answers(Model model, Table rows) {
    return Samples.numbers(Predictions.of(model).on(rows), "prediction");
  }

  @ParameterizedTest
  @CsvSource({"false, 1000000000", "true, 1000000000", "false, 100000"})
  void aNewStoreIsLearnedAndLeavesTheOldOnesAlone(boolean fast, long memory) {
    MondrianRegressor first =
        MondrianRegressor.builder()
            .trees(12)
            .fast(fast)
            .memory(memory)
            .fit(shops.table(600, Shops.OLD), "y");
    Table old = shops.table(60, Shops.OLD);
    Table others = shops.table(200, NEW);

    MondrianRegressor updated = first.update(shops.table(200, NEW));

    assertThat(updated.form()).isEqualTo(memory < 1e6 ? Form.CELLS : Form.ROWS);
    assertThat(answers(updated, old)).containsExactly(answers(first, old), within(1e-9));
    assertThat(first.evaluate(others).rmse()).isGreaterThan(200);
    // Past the budget the offset misses the forest's share of the gap to the nearest store.
    assertThat(updated.evaluate(others).rmse()).isLessThan(memory < 1e6 ? 8 : 4);
    for (Model same : List.of(Samples.reopened(updated), updated.export())) {
      assertThat(answers(same, others)).containsExactly(answers(updated, others), within(1e-9));
      assertThat(
              same.predictor()
                  .predict(Map.of("store", "NEW", "price", Samples.numbers(others, "price")[0]))
                  .value())
          .isCloseTo(answers(updated, others)[0], within(1e-9));
    }
  }

  @Test
  void theIntervalsCoverTheNewStoreToo() {
    Model updated =
        Model.trainer()
            .trees(12)
            .fit(shops.table(2600, Shops.OLD), "y")
            .update(shops.table(400, NEW));

    // Three standard errors of the coverage that 200 errors give.
    assertThat(updated.examine(shops.table(2000, NEW), 0.9).coverages().get(0).share())
        .isGreaterThan(0.9 - 0.065);
  }

  @Test
  void aLiveModelLearnsANewStoreAtOnce() {
    LiveModel live = Model.trainer().trees(12).fit(shops.table(300, Shops.OLD), "y").live();
    Table old = shops.table(30, Shops.OLD);
    double[] before = Samples.numbers(live.predict(old), "prediction");
    Table some = shops.table(20, NEW);
    Map<String, Object> query = Map.of("store", "NEW", "price", 2.5);
    double unseen = live.predict(query).value();

    for (int row = 0; row < some.rows(); row++) {
      live.learn(some.slice(row, row + 1));
      assertThat(live.predict(query).value()).isGreaterThan(240);
    }

    assertThat(live.predict(query).value()).isCloseTo(380, within(4.0));
    assertThat(Samples.numbers(live.predict(old), "prediction"))
        .containsExactly(before, within(1e-9));
    live.forget(some);
    assertThat(live.predict(query).value()).isCloseTo(unseen, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(longs = {1 << 30, 100_000})
  void aShardOfOnlyANewStoreAnswersAndMerges(long memory) {
    Model first = Model.trainer().trees(12).memory(memory).fit(shops.table(600, Shops.OLD), "y");
    Table rows = shops.table(900, NEW);
    Table queries = shops.table(40, List.of("A", "NEW"));

    Model shard = Model.trainer().like(first, rows);

    assertThat(((RegressionScore) shard.evaluate(shops.table(100, NEW))).rmse()).isLessThan(12);
    assertThat(Samples.numbers(shard.live().predict(queries), "prediction"))
        .containsExactly(answers(shard, queries), within(1e-9));
    assertThat(answers(shard.merge(first), queries))
        .containsExactly(answers(first.update(rows), queries), within(1e-9));
  }

  @Test
  void aNewLevelMovesTheProbabilitiesOfItsOwnRowsAlone() {
    Samples data = new Samples();
    Function<List<String>, Table> draw =
        stores ->
            Samples.table(
                "store,x,y",
                300,
                row -> {
                  String store = stores.get(row % stores.size());
                  return List.of(
                      store,
                      data.uniform(),
                      data.uniform() < (store.equals("NEW") ? 0.9 : store.equals("A") ? 0.1 : 0.3)
                          ? "yes"
                          : "no");
                });
    Model first = Model.trainer().trees(8).fit(draw.apply(Shops.OLD), "y");
    Table old = draw.apply(Shops.OLD);

    Model updated = first.update(draw.apply(NEW));

    assertThat(Samples.numbers(Predictions.of(updated).on(old), "p_yes"))
        .containsExactly(Samples.numbers(Predictions.of(first).on(old), "p_yes"), within(1e-9));
    assertThat(Stats.meanOf(Samples.numbers(Predictions.of(updated).on(draw.apply(NEW)), "p_yes")))
        .isCloseTo(0.9, within(0.08));
  }

  @Test
  void whereNewLevelsAreUsualTheirRowsTeachTheStages() {
    Samples data = new Samples();
    Table rows =
        Samples.table(
            "customer,x,y",
            600,
            row -> {
              double x = data.uniform();
              return List.of("c" + data.below(500), x, 10 * x + (row < 300 ? 0 : 5));
            });
    MondrianRegressor first =
        MondrianRegressor.builder().trees(8).categorical("customer").fit(rows.slice(0, 300), "y");
    Table stranger = Samples.table("customer,x\nnobody,0.5");

    assertThat(first.state().recipe().levels()).isEqualTo(KnownLevels.OPEN);
    assertThat(first.update(rows.slice(300, 600)).predict(stranger)[0])
        .isGreaterThan(first.predict(stranger)[0] + 1);
  }

  @Test
  void aFewKnownRowsDoNotAnswerForManyOfANewStore() {
    Model first = Model.trainer().trees(12).fit(shops.table(600, Shops.OLD), "y");
    Table old = shops.table(300, Shops.OLD);
    Model shard = Model.trainer().like(first, shops.table(200, NEW));
    LiveModel live = shard.live();

    live.learn(old.slice(0, 1));

    assertThat(((RegressionScore) live.snapshot().evaluate(shops.table(100, NEW))).rmse())
        .isLessThan(8);
    live.learn(old.slice(1, 300));
    assertThat(Samples.numbers(live.predict(old), "prediction"))
        .containsExactly(answers(shard.update(old), old), within(1e-9));
  }
}
