package org.mondrianforest.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.model.LiveModel;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.LearningRules;
import org.mondrianforest.rows.OutlierRule;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.space.ColumnRules;

class OutliersTest {
  private final Samples data = new Samples();
  private final Trainer<MondrianRegressor> trainer = MondrianRegressor.builder().trees(10);

  /** Prices, with whatever a function makes of each. */
  private Table flats(int count, BiFunction<Integer, Double, Double> written) {
    return Samples.table(
        "area,rooms,price",
        count,
        row -> {
          int area = 30 + data.below(170);
          int rooms = 1 + data.below(5);
          return List.of(
              area, rooms, written.apply(row, 2 * area + 10 * rooms + 8 * data.normal()));
        });
  }

  private Table flats(int count) {
    return flats(count, (row, price) -> price);
  }

  private static boolean leavesOutAny(Table table) {
    ColumnRoleResolver resolver =
        new ColumnRoleResolver(
            Optional.of(ColumnType.NUMBER),
            Optional.empty(),
            List.of(),
            List.of(),
            true,
            new Grouping.None(),
            Optional.empty(),
            new LearningRules(ColumnRules.NONE, Optional.empty(), Optional.of(OutlierRule.NONE)));
    return resolver.read(table, "y", false).rows().size() < table.rows();
  }

  @Test
  void aTypoIsLeftOutAndItsRowIsNamed() {
    Table rows = flats(400, (row, price) -> row == 17 ? 1000 * price : price);

    Logged<MondrianRegressor> run = Logged.of(() -> trainer.fit(rows, "price"));

    assertThat(run.notes())
        .hasLineCount(1)
        .contains("left out 1 row", "row 18 (", "keepOutliers(true)");
    assertThat(run.result().evaluate(flats(300)).r2()).isGreaterThan(0.99);
    Logged<RegressionScore> scored = Logged.of(() -> run.result().evaluate(rows));
    assertThat(scored.result().rows()).isEqualTo(400);
    assertThat(scored.notes()).contains("1 row had a target so far");
    assertThat(run.result().forget(rows.slice(0, 20)).rows()).isEqualTo(380);
    assertThat(trainer.keepOutliers(true).fit(rows, "price").rows()).isEqualTo(400);
    assertThat(MondrianRegressor.builder().trees(2).lifetime(1).fit(rows, "price").rows())
        .isEqualTo(400);
  }

  @ParameterizedTest
  @CsvSource({"-9999,60", "-999,4", "9999,400", "99999,10", "-77777,10"})
  void aCodeIsLeftOutAndNamed(double code, int oneIn) {
    Table rows = flats(400, (row, price) -> row % oneIn == 0 ? code : price);

    Logged<MondrianRegressor> run = Logged.of(() -> trainer.fit(rows, "price"));

    assertThat(run.notes()).hasLineCount(1).contains(NumberColumn.spell(code));
    assertThat(run.result().evaluate(flats(300)).r2()).isGreaterThan(0.98);
  }

  @Test
  void longTailsKeepTheirRows() {
    Random random = new Random(2);
    List<DoubleSupplier> tails =
        List.of(
            () -> Math.exp(2 * random.nextGaussian()),
            () -> 1 / random.nextDouble(),
            () -> Math.tan(Math.PI * random.nextDouble()),
            () -> random.nextDouble() < 0.93 ? 0 : Math.exp(7 + 1.5 * random.nextGaussian()),
            () -> Math.floor(-0.3 * Math.log(random.nextDouble())),
            () -> 100 * Math.ceil(Math.exp(random.nextGaussian())) - 1,
            () -> random.nextDouble() < 0.1 ? 0 : 1000 + random.nextGaussian());
    int alarms = 0;
    for (int trial = 0; trial < 700; trial++) {
      int rows = 40 << (trial % 5);
      alarms +=
          leavesOutAny(
                  Table.of(
                      NumberColumn.of("x", random.doubles(rows).toArray()),
                      NumberColumn.of(
                          "y", DoubleStream.generate(tails.get(trial % 7)).limit(rows).toArray())))
              ? 1
              : 0;
    }

    assertThat(alarms).isLessThanOrEqualTo(7);
  }

  @Test
  void farTargetsThatAnInputExplainsAreKept() {
    assertThat(
            leavesOutAny(
                Samples.table(
                    "area,y",
                    300,
                    row ->
                        List.of(
                            row == 9 ? 9e4 : 90 + data.below(50),
                            row == 9 ? 2e5 : 200 + 9 * data.normal()))))
        .isFalse();
    assertThat(
            leavesOutAny(
                Samples.table(
                    "kind,y",
                    300,
                    row ->
                        List.of(
                            row < 4 ? "castle" : "flat",
                            (row < 4 ? 9e4 : 200) + 9 * data.normal()))))
        .isFalse();
  }

  @Test
  void anUpdateLeavesOutAFewFarTargetsAndLearnsMany() {
    MondrianRegressor model = trainer.fit(flats(300), "price");
    Table typo = flats(50, (row, price) -> row == 3 ? 1000 * price : row == 4 ? -9999 : price);
    Table inCents = flats(50, (row, price) -> 100 * price);

    Logged<MondrianRegressor> few = Logged.of(() -> model.update(typo));
    Logged<MondrianRegressor> many = Logged.of(() -> model.update(inCents));
    LiveModel live = model.live();

    assertThat(few.result().rows()).isEqualTo(348);
    assertThat(few.notes()).contains("row 4 (", "is -9999");
    assertThat(few.result().forget(typo).fingerprint()).isEqualTo(model.fingerprint());
    assertThat(many.result().refit().rows()).isEqualTo(350);
    assertThat(many.notes()).contains("they are learned");
    assertThat(many.result().forget(inCents).fingerprint()).isEqualTo(model.fingerprint());
    assertThat(
            Logged.of(
                () -> {
                  live.learn(typo);
                  return live.snapshot().rows();
                }))
        .satisfies(
            run -> assertThat(run.result()).isEqualTo(348),
            run -> assertThat(run.notes()).contains("row 4 ("));
  }

  @Test
  void aTypoOutsideTheSampleOfALargeTableIsLeftOutToo() {
    Table rows = flats(30_000, (row, price) -> row % 7000 == 17 ? 1000 * price : price);
    TableSource inParts =
        new TableSource() {
          @Override
          public Table read(Typing typing) {
            return rows;
          }

          @Override
          public void scan(Typing typing, Consumer<Table> parts) {
            IntStream.range(0, 30)
                .forEach(part -> parts.accept(rows.slice(1000 * part, 1000 * part + 1000)));
          }
        };

    Logged<MondrianRegressor> run =
        Logged.of(() -> trainer.fast(true).memory(1 << 20).fit(inParts, "price"));

    assertThat(run.notes()).containsOnlyOnce("left out").contains("left out 5 rows");
    assertThat(run.result().evaluate(flats(300)).r2()).isGreaterThan(0.98);
  }

  @ParameterizedTest
  @CsvSource({"500,40", "500,2", "50000,40"})
  void aFlatFeeThatFollowsFromTheInputsIsKept(double fee, int years) {
    Table rows =
        Samples.table(
            "plan,age,y",
            1000,
            row -> {
              int age = 20 + data.below(60);
              boolean pays = row % 3 == 0 && age >= 30 && age < 30 + years;
              return List.of("p" + row % 3, age, pays ? fee : 15 + data.normal());
            });

    assertThat(leavesOutAny(rows)).isFalse();
  }

  @Test
  void aFrequentPayoutIsKeptThoughNothingPredictsIt() {
    assertThat(
            leavesOutAny(
                Samples.table(
                    "x,y",
                    500,
                    row -> List.of(data.normal(), row % 9 == 0 ? 500 : 15 + data.normal()))))
        .isFalse();
  }

  @Test
  void scatteredTyposAreSeldomTakenForACluster() {
    long found =
        IntStream.range(0, 100)
            .filter(
                trial ->
                    leavesOutAny(
                        Samples.table(
                            "a,b,c,y",
                            600,
                            row ->
                                List.of(
                                    data.normal(),
                                    data.below(5),
                                    "k" + data.below(12),
                                    (row < 3 + trial % 9 ? 1000 : 1) * (100 + 9 * data.normal())))))
            .count();

    assertThat(found).isGreaterThanOrEqualTo(97);
  }

  @Test
  void aModelThatBorrowsTheRecipeLeavesOutTheSameCode() {
    Table rows = flats(400, (row, price) -> row % 6 == 0 ? 1e6 : price);
    MondrianRegressor model = trainer.fit(rows, "price");

    assertThat(trainer.like(model, rows).rows()).isEqualTo(model.rows()).isEqualTo(333);
  }

  @Test
  void aPriceOfNinesThatAPlanExplainsIsKept() {
    assertThat(
            leavesOutAny(
                Samples.table(
                    "plan,y",
                    1000,
                    row ->
                        row % 40 == 0
                            ? List.of("top", 999)
                            : List.of("p" + row % 2, 9 + 20 * (row % 2)))))
        .isFalse();
  }

  @Test
  void aPeakThatComesEveryYearIsKept() {
    Table rows =
        Samples.table(
            "date,y",
            1095,
            row ->
                List.of(
                    LocalDate.of(2021, 1, 1).plusDays(row),
                    (row % 365 == 314 ? 1200 : 200) + 5 * data.normal()));

    assertThat(leavesOutAny(rows)).isFalse();
  }
}
