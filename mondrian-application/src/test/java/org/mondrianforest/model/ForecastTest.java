package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Doubles;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Answers;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.space.Coordinate;

class ForecastTest {
  private static final LocalDate START = LocalDate.of(2001, 1, 1);

  private final Samples data = new Samples();
  private final Trainer<MondrianRegressor> trainer =
      MondrianRegressor.builder().trees(10).time("date");

  private Table months(int count, IntToDoubleFunction mean, double noise) {
    return Samples.table(
        "date,y",
        count,
        i -> List.of(START.plusMonths(i), mean.applyAsDouble(i) * (1 + noise * data.normal())));
  }

  private static double season(int month) {
    return 1 + 0.2 * Math.sin(month * Math.PI / 6);
  }

  private Table growing(int count) {
    return months(count, i -> 100 * Math.pow(1.01, i) * season(i), 0.02);
  }

  private static boolean hasTrend(Model model) {
    return model.state().recipe().baseline().trend().isPresent();
  }

  private static double relativeError(double[] answers, Table rows) {
    double[] actual = Samples.numbers(rows, "y");
    return IntStream.range(0, actual.length)
        .mapToDouble(i -> Math.abs(answers[i] / actual[i] - 1))
        .average()
        .orElseThrow();
  }

  @Test
  void aGrowingSeriesIsForecastFarBetterThanByItsLastYear() {
    Table rows = growing(132);
    Table next = rows.slice(120, 132);

    Logged<double[]> answers = Logged.of(() -> trainer.fit(rows.slice(0, 120), "y").predict(next));

    assertThat(relativeError(answers.result(), next))
        .isLessThan(0.3 * relativeError(Samples.numbers(rows.slice(108, 120), "y"), next));
    assertThat(answers.notes()).isEmpty();
  }

  @Test
  void nothingExtrapolatesWithoutATime() {
    Table rows = growing(150);

    double[] answers =
        MondrianRegressor.builder().trees(10).fit(rows.slice(0, 120), "y").predict(rows);

    assertThat(Doubles.max(answers))
        .isLessThanOrEqualTo(Doubles.max(Samples.numbers(rows.slice(0, 120), "y")));
  }

  @Test
  void aSteadySeriesGetsNoTrend() {
    assertThat(hasTrend(trainer.fit(months(180, i -> 100 * season(i), 0.05), "y"))).isFalse();
  }

  @Test
  void theFirstOfJanuaryNeverGetsDecembersAnswer() {
    Table rows = months(180, i -> i % 12 == 11 ? 200 : 100, 0.01);
    Table later = Samples.table("date", 8, i -> List.of(START.plusYears(15L + i)));

    assertThat(Doubles.max(trainer.fit(rows, "y").predict(later))).isLessThan(110);
    // The mean Gregorian year, counted from 1970, has not ended on 1 January 1972.
    assertThat(new Coordinate.CalendarYear().at(730 * 86_400.0)).isZero();
  }

  @Test
  void eachShopKeepsItsOwnTrend() {
    Table rows =
        Samples.table(
            "date,shop,y",
            20 * 420,
            row -> {
              int day = row / 20;
              int shop = row % 20;
              double mean =
                  50
                      * (1 + shop % 4)
                      * Math.exp((shop - 8) * day / 3000.0)
                      * (day % 7 == 5 ? 1.4 : 1);
              return List.of(START.plusDays(day), shop, mean * (1 + 0.05 * data.normal()));
            });
    Table next = rows.slice(20 * 360, rows.rows());

    MondrianRegressor model = trainer.fast(true).fit(rows.slice(0, 20 * 360), "y");

    assertThat(model.state().baseline().trend().orElseThrow().series().keyNames())
        .containsExactly("shop");
    assertThat(relativeError(model.predict(next), next)).isLessThan(0.05);
  }

  @Test
  void randomWalksScoreAsUnpredictableAndTheirIntervalsWidenAndCover() {
    StatsAccumulator r2 = new StatsAccumulator();
    StatsAccumulator covered = new StatsAccumulator();
    StatsAccumulator growth = new StatsAccumulator();
    for (int walk = 0; walk < 16; walk++) {
      double[] level = {500};
      Table rows = Samples.table("date,y", 330, i -> List.of(i, level[0] += data.normal()));
      MondrianRegressor model = trainer.fast(true).validate(true).fit(rows.slice(0, 300), "y");
      Table next = rows.slice(300, 330);
      r2.add(((RegressionScore) model.validation().orElseThrow().score()).r2());
      covered.add(model.examine(next, 0.9).coverages().get(0).share());
      growth.add(
          model.examine(next.slice(29, 30), 0.9).coverages().get(0).width()
              / model.examine(next.slice(0, 1), 0.9).coverages().get(0).width());
    }

    assertThat(r2.mean()).isNegative();
    assertThat(covered.mean()).isGreaterThan(0.8);
    assertThat(growth.min()).isGreaterThan(1);
  }

  @Test
  void anUpdateMovesTheForecast() {
    Table rows = months(160, i -> 100 + i + (i >= 120 ? 60 : 0), 0.005);
    Table next = rows.slice(156, 160);
    MondrianRegressor model = trainer.fit(rows.slice(0, 120), "y");

    double after = relativeError(model.update(rows.slice(120, 156)).predict(next), next);

    assertThat(after).isLessThan(0.4 * relativeError(model.predict(next), next));
  }

  @Test
  void aTrendStopsAtZeroAndEndsWithAWarning() {
    MondrianRegressor model = trainer.fit(months(60, i -> 130 - 2 * i, 0.002), "y");

    Logged<double[]> far = Logged.of(() -> model.predict(Samples.table("date\n2030-01-01")));

    assertThat(far.result()).containsExactly(0);
    assertThat(far.notes()).contains("no further than its rows span");
  }

  @Test
  void quantilesFollowTheTrendOutOfTheRange() {
    Table rows = growing(150);
    MondrianRegressor model = trainer.fit(rows.slice(0, 120), "y");

    Table answers = Predictions.of(model).withQuantiles(0.5).on(rows.slice(147, 148));

    assertThat(Samples.numbers(answers, "q_0.5")[0])
        .isGreaterThan(1.2 * Doubles.max(Samples.numbers(rows.slice(0, 120), "y")));
  }

  @Test
  void aModelWithATrendAgreesWithItselfEverywhere() {
    Table rows = growing(160);
    MondrianRegressor model = trainer.fit(rows.slice(0, 120), "y");

    assertThat(hasTrend(model)).isTrue();
    Answers.assertAgreeEverywhere(model, rows.slice(120, 132), rows.slice(132, 160));
    LiveModel live = model.live();
    live.learn(rows.slice(120, 132));
    assertThat(Samples.numbers(live.predict(rows), "prediction"))
        .containsExactly(model.update(rows.slice(120, 132)).predict(rows), within(1e-7));
  }

  @Test
  void aTrendIsCarriedForwardPastTheBudget() {
    Table rows = growing(264);
    MondrianRegressor model = trainer.memory(40_000).fit(rows.slice(0, 240), "y");
    Table next = rows.slice(252, 264);

    assertThat(model.form()).isEqualTo(Form.CELLS);
    assertThat(relativeError(model.update(rows.slice(240, 252)).export().predict(next), next))
        .isLessThan(0.05);
  }

  @Test
  void aShortSeriesEndsSoonerWithAWarning() {
    Table rows =
        Samples.table(
            "date,shop,y",
            250,
            row -> {
              int time = row < 200 ? row / 2 : row - 150;
              int shop = row < 200 ? row % 2 : 2;
              return List.of(time, "s" + shop, 50 + (1 + 2 * shop) * time + data.normal());
            });
    MondrianRegressor model = trainer.fit(rows, "y");

    assertThat(Logged.of(() -> model.predict(Samples.table("date,shop\n160,s1\n140,s2"))).notes())
        .isEmpty();
    assertThat(Logged.of(() -> model.predict(Samples.table("date,shop\n160,s2"))).notes())
        .contains("no further than its rows span");
  }

  @Test
  void aMistypedYearIsNamed() {
    Table rows =
        Samples.table(
            "date,y",
            100,
            i -> List.of(START.plusDays(i).plusYears(i == 50 ? 10 : 0), i + data.normal()));

    assertThat(Logged.of(() -> trainer.fit(rows, "y")).notes())
        .contains("far from all the other times: row 51 (2011-02-20");
    MondrianRegressor model = trainer.fit(rows.slice(0, 50), "y");
    assertThat(Logged.of(() -> model.update(rows.slice(50, 60))).notes())
        .contains("far from all the other times: 2011-02-20");
  }
}
