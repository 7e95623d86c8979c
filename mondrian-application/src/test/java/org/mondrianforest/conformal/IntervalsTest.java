package org.mondrianforest.conformal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.Progress;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.ensemble.DebiasedStandardError;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.score.Confusion;
import org.mondrianforest.score.Coverage;
import org.mondrianforest.score.Evaluation;

class IntervalsTest {
  /** The noise grows tenfold along x. */
  private static Table funnel(int seed, int rows, double noise) {
    Random random = new Random(seed);
    double[] x = random.doubles(rows).toArray();
    return Table.of(
        NumberColumn.of("x", x),
        NumberColumn.of("z", random.doubles(rows).toArray()),
        NumberColumn.of(
            "y",
            Arrays.stream(x)
                .map(
                    value ->
                        Math.sin(6 * value) + noise * (0.1 + 0.9 * value) * random.nextGaussian())
                .toArray()));
  }

  private static Coverage coverage(Model model, Table table) {
    return model.examine(table, 0.9).coverages().get(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 5000})
  void intervalsWidenWithTheNoise(int rows) {
    Model model = Model.trainer().fit(funnel(1, rows, 1), "y");
    Table test = funnel(2, 10_000, 1);
    List<Coverage> fifths =
        IntStream.range(0, 5)
            .mapToObj(
                fifth ->
                    coverage(
                        model,
                        test.select(
                            IntStream.range(0, test.rows())
                                .filter(
                                    row ->
                                        (int) (5 * ((NumberColumn) test.column("x")).get(row))
                                            == fifth)
                                .toArray())))
            .toList();

    assertThat(coverage(model, test).share()).isBetween(0.87, 0.94);
    assertThat(fifths.stream().map(Coverage::share)).allMatch(share -> share >= 0.82);
    assertThat(fifths.get(4).width()).isGreaterThan(2.5 * fifths.get(0).width());
  }

  @Test
  void intervalsSurviveSavingAndFollowTheRows() {
    Table test = funnel(2, 2000, 1);
    Model model = Model.trainer().trees(20).fit(funnel(1, 300, 0.1), "y");
    String before = Samples.csv(Predictions.of(model).withInterval(0.9).on(test));
    Model noisier = model.update(funnel(3, 4000, 1));

    assertThat(before).startsWith("prediction,lower,upper\n");
    assertThat(coverage(model, test).share()).isLessThan(0.4);
    assertThat(coverage(noisier, test).share()).isBetween(0.85, 0.94);
    for (Model same : List.of(model, model.withoutRows(), noisier.forget(funnel(3, 4000, 1)))) {
      assertThat(Samples.csv(Predictions.of(Samples.reopened(same)).withInterval(0.9).on(test)))
          .isEqualTo(before);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1500, 20_000})
  void cellsKeepTheirIntervalsUntilTheyChange(int rows) {
    Model cells =
        Samples.reopened(Model.trainer().trees(10).memory(100_000).fit(funnel(1, rows, 1), "y"));

    assertThat(cells.form()).isEqualTo(Form.CELLS);
    assertThat(coverage(cells, funnel(2, 3000, 1)).share()).isBetween(0.86, 0.94);
    assertThatThrownBy(() -> coverage(cells.update(funnel(3, 5, 1)), funnel(2, 5, 1)))
        .hasMessageContaining("cannot give intervals");
  }

  @Test
  void tooFewRowsAreSaidToBe() {
    Model model = Model.trainer().fit(funnel(1, 30, 1), "y");
    assertThatThrownBy(() -> model.examine(funnel(2, 5, 1), 0.99))
        .hasMessageContaining("it takes 99 held-out errors, and the model has 30");
    assertThatThrownBy(() -> Predictions.of(model).withConfidence(0.9).on(funnel(2, 5, 1)))
        .hasMessageContaining("debias(true)");
  }

  @Test
  void aConstantOrAHugeOffsetGivesFiniteIntervalsThatResolveTheNoise() {
    Table table = funnel(1, 400, 1);
    double[] y = ((NumberColumn) table.column("y")).toArray();
    Table offset =
        Table.of(
            table.column("x"),
            NumberColumn.of("y", Arrays.stream(y).map(value -> 1e9 + 1e-3 * value).toArray()));
    Table constant = Table.of(table.column("x"), NumberColumn.of("y", new double[400]));

    assertThat(coverage(Model.trainer().fit(offset, "y"), offset).width()).isBetween(1e-3, 3e-3);
    assertThat(coverage(Model.trainer().fit(constant, "y"), constant).width()).isZero();
  }

  @Test
  void setsHoldBothClassesOnlyWhereTheyOverlap() {
    IntFunction<Table> draw =
        seed -> {
          Random random = new Random(seed);
          double[] x = random.doubles(3000).toArray();
          return Table.of(
              NumberColumn.of("x", x),
              CategoryColumn.of("y", 3000, row -> random.nextDouble() < x[row] ? "b" : "a"));
        };
    Model model = Model.trainer().fit(draw.apply(1), "y");
    Evaluation evaluation = model.examine(draw.apply(2), 0.9);
    Column sets =
        Predictions.of(model)
            .withInterval(0.9)
            .on(Table.of(NumberColumn.of("x", 0.02, 0.5, 0.98)))
            .column("set");

    assertThat(evaluation.coverages().get(0).share()).isBetween(0.87, 0.93);
    assertThat(sets.asCategories().levels()).containsExactly("a", "a|b", "b");
    assertThat(evaluation.confusion().orElseThrow().auc()).isCloseTo(5.0 / 6, within(0.03));
  }

  @Test
  void theConfusionMatrixMatchesFiguresWorkedByHand() {
    Model model =
        Model.trainer()
            .lifetime(Double.POSITIVE_INFINITY)
            .fit(Samples.table("x,y\n0,a\n1,b\n"), "y");
    Confusion confusion =
        model.examine(Samples.table("x,y\n0,a\n0,a\n0,b\n1,b\n1,c\n")).confusion().orElseThrow();

    assertThat(
            new double[] {
              confusion.precision(0),
              confusion.recall(0),
              confusion.precision(1),
              confusion.recall(1),
              confusion.support(-1),
              confusion.auc()
            })
        .containsExactly(2.0 / 3, 1, 0.5, 0.5, 1, 0.75);
  }

  @Test
  void theDefaultLifetimeOfADebiasedForestLeavesRowsInItsCells() {
    Model model = Model.trainer().debias(true).fit(funnel(1, 300, 0.01), "y");
    assertThat(
            Predictions.of(model)
                .withConfidence(0.95)
                .on(funnel(2, 300, 1))
                .column("mean_lower")
                .missingCount())
        .isZero();
  }

  /** Over 150 repeats, an interval that covers 95% is found under 90% for one seed in 250. */
  @ParameterizedTest
  @CsvSource({"1, 25, 0.5", "1, 25, 0.25", "2, 10, 0.5"})
  void theDebiasedIntervalCoversTheMean(int dimensions, double lifetime, double at) {
    double[] centre = DoubleStream.generate(() -> at).limit(dimensions).toArray();
    double truth = dimensions * Math.sin(Math.PI * at);
    int covered = 0;
    int coveredByPlain = 0;
    for (int seed = 0; seed < 150; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[][] x =
          Stream.generate(() -> random.doubles(dimensions).toArray())
              .limit(2000)
              .toArray(double[][]::new);
      double[] y =
          Arrays.stream(x)
              .mapToDouble(
                  row ->
                      Arrays.stream(row).map(value -> Math.sin(Math.PI * value)).sum()
                          + 0.3 * random.nextGaussian())
              .toArray();
      Trainer<MondrianRegressor> trainer =
          MondrianRegressor.builder().lifetime(lifetime).seed(seed).threads(1);
      MondrianRegressor plain = trainer.fit(x, y);
      Table answer =
          Predictions.of(trainer.debias(true).fit(x, y))
              .withConfidence(0.95)
              .on(Table.ofRows(centre));
      covered +=
          ((NumberColumn) answer.column("mean_lower")).get(0) <= truth
                  && truth <= ((NumberColumn) answer.column("mean_upper")).get(0)
              ? 1
              : 0;
      Workers one = new Workers(1, Progress.NONE);
      double error =
          new DebiasedStandardError(
                  plain.state().recipe(),
                  plain.state().examples(plain.state().contents().requireRows("be checked")),
                  one)
              .at(Table.ofRows(centre), one)[0];
      coveredByPlain += Math.abs(plain.predict(centre) - truth) <= 1.96 * error ? 1 : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(135);
    assertThat(dimensions == 1 || coveredByPlain < 105)
        .as("the plain forest's bias shows in two dimensions")
        .isTrue();
  }
}
