package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.score.RegressionScore;

/**
 * What the default method gains from its boosted trees, its cross-fitted categories and its bounds.
 */
class BoostedTreesTest {
  private final Random random = new Random(3);

  /**
   * Draws Friedman's first problem, with targets too high by {@code shift} in half of the space.
   */
  private Table friedman(int rows, double shift) {
    double[][] x =
        Stream.generate(() -> random.doubles(10).toArray()).limit(rows).toArray(double[][]::new);
    return withTarget(
        x,
        row ->
            10 * Math.sin(Math.PI * row[0] * row[1])
                + 20 * Math.pow(row[2] - 0.5, 2)
                + 10 * row[3]
                + 5 * row[4]
                + random.nextGaussian()
                + (row[0] > 0.5 ? shift : 0));
  }

  private static Table withTarget(double[][] x, ToDoubleFunction<double[]> target) {
    List<Column> columns = new ArrayList<>(Table.ofRows(x).columns());
    columns.add(NumberColumn.of("y", Arrays.stream(x).mapToDouble(target).toArray()));
    return Table.of(columns);
  }

  private double[][] gaussian(int rows, int columns) {
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static MondrianRegressor fit(Table table) {
    return MondrianRegressor.builder().fit(table, "y");
  }

  @Test
  void forgettingAndUpdatingComeCloseToTrainingAfresh() {
    Table clean = friedman(4000, 0);
    Table poison = friedman(1000, 15);
    Table test = friedman(5000, 0);
    double best = fit(clean).evaluate(test).rmse();

    assertThat(best).isLessThan(1.13);
    assertThat(fit(Table.concat(List.of(clean, poison))).forget(poison).evaluate(test).rmse())
        .isLessThan(1.25 * best);
    assertThat(fit(clean.slice(0, 1000)).update(clean.slice(1000, 4000)).evaluate(test).rmse())
        .isLessThan(1.1 * best);
  }

  @Test
  void aModelPastItsBudgetKeepsItsBoostedTrees() {
    MondrianRegressor model =
        MondrianRegressor.builder().trees(20).memory(1 << 20).fit(friedman(20_000, 0), "y");

    assertThat(model.form()).isEqualTo(Form.CELLS);
    assertThat(model.evaluate(friedman(5000, 0)).rmse()).isLessThan(1.15);
  }

  @Test
  void aLiveModelFollowsNewRowsBeforeItsNextSnapshot() {
    MondrianRegressor model =
        fit(withTarget(gaussian(500, 2), row -> (row[0] > 0 ? 10 : 0) + random.nextGaussian()));
    double[][] place = {{1, 0}};
    LiveModel live = model.live();
    live.learn(withTarget(gaussian(3000, 2), row -> 30));

    assertThat(model.state().recipe().stages().get(1).weight()).isGreaterThan(0.5);
    assertThat(((NumberColumn) live.predict(Table.ofRows(place)).column("prediction")).get(0))
        .isBetween(22.0, 30.0);
  }

  @Test
  void importanceFindsTheColumnsThatOnlyBoostedTreesUse() {
    Table table =
        withTarget(
            gaussian(3000, 24),
            row -> 3 * row[0] + Arrays.stream(row, 1, 12).sum() + random.nextGaussian());
    double[] shares =
        fit(table).columns().stream().mapToDouble(ColumnSummary::importance).toArray();

    // The true shares are 9/20, then 1/20 for each of eleven columns, and then 0.
    assertThat(shares[0]).isCloseTo(0.45, within(0.07));
    assertThat(Arrays.stream(shares, 1, 12)).allMatch(share -> share > 0.03 && share < 0.07);
    assertThat(Arrays.stream(shares, 12, 24)).allMatch(share -> share < 0.005);
  }

  @Test
  void aColumnOfRareLevelsDoesNoHarm() {
    IntFunction<Table> draw =
        rows -> {
          int[] levels = random.ints(rows, 0, 220).toArray();
          // Rows of one level are alike, as cars of one make are, so the level seems to matter.
          double[] x =
              Arrays.stream(levels)
                  .mapToDouble(level -> level / 220.0 + 0.1 * random.nextGaussian())
                  .toArray();
          return Table.of(
              CategoryColumn.of("make", rows, row -> "m" + levels[row]),
              NumberColumn.of("x", x),
              NumberColumn.of(
                  "y",
                  Arrays.stream(x).map(value -> 10 * value + random.nextGaussian()).toArray()));
        };
    Table train = draw.apply(400);
    Table test = draw.apply(3000);
    double without =
        MondrianRegressor.builder().ignore("make").fit(train, "y").evaluate(test).rmse();

    assertThat(fit(train).evaluate(test).rmse()).isLessThan(1.07 * without);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows", "no rows", "cells"})
  void answersStayWithinTheTargetsAndBoundsKeepTheirSign(String form) {
    Table claims =
        withTarget(
            gaussian(1500, 4),
            row -> Math.max(0, Math.expm1(row[0] + row[1] - 1)) * 100 * random.nextDouble());
    Model model =
        MondrianRegressor.builder()
            .trees(20)
            .memory(form.equals("cells") ? 100_000 : 1 << 30)
            .fit(claims, "y");
    Table answers =
        Predictions.of(form.equals("no rows") ? model.withoutRows() : model)
            .withInterval(0.9)
            .on(Table.ofRows(gaussian(1000, 4)));
    double[] predictions = ((NumberColumn) answers.column("prediction")).toArray();

    assertThat(Doubles.min(predictions)).isZero();
    assertThat(Doubles.max(predictions))
        .isBetween(100.0, Doubles.max(((NumberColumn) claims.column("y")).toArray()));
    assertThat(Doubles.min(((NumberColumn) answers.column("lower")).toArray())).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aClassWhoseRowsAreForgottenHasNoProbability(int others) {
    double[] x = random.doubles(200).toArray();
    Table table =
        Table.of(
            NumberColumn.of("x", x),
            CategoryColumn.of("y", 200, row -> row == 0 ? "alone" : "c" + (int) (others * x[row])));
    Model rest = MondrianClassifier.builder().fit(table, "y").forget(table.slice(0, 1));
    Classifications answers = ((MondrianClassifier) rest).predict(table);

    assertThat(rest.state().classesWithoutRows()).containsExactly("alone");
    assertThat(answers.probabilitiesOf(0)).containsOnly(0);
    assertThat(Arrays.stream(answers.probabilities(0)).sum()).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1, 1e200})
  void theUnitsOfTheTargetsAndTheWeightsDoNotMatter(double unit) {
    double[][] x = gaussian(600, 3);
    List<Column> columns =
        new ArrayList<>(withTarget(x, row -> unit * (row[0] + 2 * row[1] + row[2])).columns());
    columns.add(
        NumberColumn.of(
            "w",
            random.doubles(600, 1, 2).map(weight -> weight * Math.pow(unit, -0.25)).toArray()));
    MondrianRegressor model = MondrianRegressor.builder().weight("w").fit(Table.of(columns), "y");

    assertThat(model.predict(new double[] {0.5, 0.5, -0.5}) / unit).isCloseTo(1, within(0.15));
  }

  @Test
  void theMeanOfTheLightestWeightsIsStillAWeight() {
    for (int rows = 1; rows < 100; rows++) {
      double[] weights = DoubleStream.generate(() -> 1e-100).limit(rows).toArray();
      assertThat(Targets.of(new double[rows]).weighted(weights).meanWeight())
          .isGreaterThanOrEqualTo(1e-100);
    }
  }

  @Test
  void aClassOfOneRowDoesNotStopTrainingPastTheBudget() {
    double[] x = random.doubles(600).toArray();
    Table table =
        Table.of(
            NumberColumn.of("x", x),
            CategoryColumn.of("y", 600, row -> row == 0 ? "alone" : "c" + (int) (3 * x[row])));
    MondrianClassifier model =
        MondrianClassifier.builder().trees(10).memory(100_000).fit(table, "y");

    assertThat(model.form()).isEqualTo(Form.CELLS);
    assertThat(model.evaluate(table).accuracy()).isGreaterThan(0.95);
  }

  @Test
  void aHugeMarkerForNoDataLeavesItsColumnUsable() {
    double[][] x = gaussian(500, 2);
    Table clean = withTarget(x, row -> Math.signum(row[0]) + 0.3 * random.nextGaussian());
    x[0][0] = -3.4e38;
    MondrianRegressor model =
        fit(Table.of(Table.ofRows(x).column("x1"), clean.column("x2"), clean.column("y")));

    assertThat(model.state().recipe().stages().get(1).weight()).isGreaterThan(0.5);
  }

  @Test
  void inputsThatRepeatOftenAreNotLearnedTwice() {
    double[] effects = DoubleStream.generate(random::nextGaussian).limit(225).toArray();
    double[][] grid =
        IntStream.range(0, 225 * 30)
            .mapToObj(i -> new double[] {i % 15, i / 15 % 15})
            .toArray(double[][]::new);
    ToDoubleFunction<double[]> mean =
        row -> row[0] + row[1] + effects[(int) (15 * row[0] + row[1])];
    Table table = withTarget(grid, row -> mean.applyAsDouble(row) + 3 * random.nextGaussian());

    // The mean of each input's own 30 rows would be wrong by 3 / √30 = 0.55.
    assertThat(fit(table).evaluate(withTarget(grid, mean)).rmse()).isLessThan(0.56);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 40})
  void categoriesOfNoiseDoNotFlatterTheHeldOutScore(int levels) {
    List<Column> columns =
        new ArrayList<>(withTarget(gaussian(2600, 2), row -> random.nextGaussian()).columns());
    for (int j = 0; j < 8; j++) {
      columns.add(CategoryColumn.of("c" + j, 2600, row -> "v" + random.nextInt(levels)));
    }
    Model model = MondrianRegressor.builder().validate(true).fit(Table.of(columns), "y");

    assertThat(((RegressionScore) model.validation().orElseThrow().score()).r2()).isLessThan(0.015);
  }
}
