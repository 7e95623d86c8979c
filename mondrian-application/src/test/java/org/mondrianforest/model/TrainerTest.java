package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.Progress;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Validation;

class TrainerTest {
  private static final Column X = NumberColumn.of("x", 1, 2, 3, 4);

  @Test
  void textOrTwoValuesAreClassesAndTheRestIsRegression() {
    assertThat(
            Model.trainer()
                .fit(Table.of(X, CategoryColumn.of("y", "a", "b", "c", "a")), "y")
                .task())
        .isEqualTo(Task.CLASSIFICATION);
    assertThat(Model.trainer().fit(Table.of(X, NumberColumn.of("y", 3, 7, 3, 7)), "y").task())
        .isEqualTo(Task.CLASSIFICATION);
    assertThat(Model.trainer().fit(Table.of(X, NumberColumn.of("y", 1, 2, 3, 1)), "y").task())
        .isEqualTo(Task.REGRESSION);
    assertThat(
            MondrianClassifier.builder()
                .fit(Table.of(X, NumberColumn.of("y", 10, 2, 3, 10)), "y")
                .classes()
                .labels())
        .containsExactly("2", "3", "10");
  }

  @Test
  void arraysArePredictedAsTheyWereFittedWhateverIsLeftOut() {
    double[][] x = {{Double.NaN, 1, 9}, {Double.NaN, 2, 7}, {Double.NaN, 4, 8}};
    MondrianRegressor numbers =
        MondrianRegressor.builder().ignore("x3").fit(x, new double[] {1, 5, 9});
    MondrianClassifier classes = MondrianClassifier.builder().fit(x, new String[] {"a", "b", "b"});

    assertThat(numbers.predict(x))
        .isEqualTo(numbers.predict(Table.ofRows(x)))
        .doesNotHaveDuplicates();
    assertThat(numbers.predict(x[2])).isEqualTo(numbers.predict(new double[] {4}));
    assertThat(classes.predict(x).probabilitiesOf(0))
        .isEqualTo(classes.predict(Table.ofRows(x)).probabilitiesOf(0));
    assertThat(classes.predict(x[2])).isEqualTo("b");
    assertThatThrownBy(() -> numbers.predict(new double[2])).hasMessageContaining("not 2");
  }

  @Test
  void theSourceIsToldWhatTheUserKnows() {
    TableSource source = mock(TableSource.class);
    org.mockito.ArgumentCaptor<Typing> typing = org.mockito.ArgumentCaptor.forClass(Typing.class);
    org.mockito.Mockito.doCallRealMethod()
        .when(source)
        .scan(org.mockito.ArgumentMatchers.any(), org.mockito.ArgumentMatchers.any());
    when(source.read(typing.capture()))
        .thenReturn(
            Table.of(X, NumberColumn.of("id", 5, 6, 7, 8), NumberColumn.of("y", 1, 0, 1, 0)));

    Model model = MondrianRegressor.builder().ignore("id").categorical("x").fit(source, "y");

    assertThat(typing.getValue().skips("id")).isTrue();
    assertThat(typing.getValue().typeOf("x")).contains(ColumnType.CATEGORY);
    assertThat(model.schema().fields()).containsExactly(new Schema.Field("x", ColumnType.CATEGORY));
  }

  @Test
  void rowsWithNoTargetOrNoWeightAreSkipped() {
    Table table =
        Table.of(
            X,
            NumberColumn.of("w", 1, 0, Double.NaN, 2),
            NumberColumn.of("y", 1, 2, Double.NaN, 4));
    assertThat(MondrianRegressor.builder().weight("w").fit(table, "y").rows()).isEqualTo(2);
    assertThatThrownBy(
            () ->
                Model.trainer()
                    .weight("w")
                    .fit(
                        Table.of(
                            X, NumberColumn.of("w", 1, -1, 1, 1), NumberColumn.of("y", 1, 2, 3, 4)),
                        "y"))
        .hasMessageContainingAll("row 2, column 'w'", "-1");
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 4000})
  void theScoreOfPureNoiseIsNoBetterThanTheBaseline(int rows) {
    SplittableRandom random = new SplittableRandom(3);
    double[][] x =
        Stream.generate(() -> random.doubles(4).toArray()).limit(rows).toArray(double[][]::new);
    Validation validation =
        MondrianRegressor.builder()
            .trees(20)
            .validate(true)
            .fit(x, random.doubles(rows).toArray())
            .validation()
            .orElseThrow();

    assertThat(validation.folds()).isEqualTo(rows < 2500 ? 5 : 1);
    assertThat(((RegressionScore) validation.score()).r2()).isBetween(-0.15, 0.02);
    assertThat(((RegressionScore) validation.baseline()).r2()).isBetween(-0.02, 0.0);
  }

  @Test
  void scoresMatchFiguresWorkedByHand() {
    MondrianRegressor mean =
        MondrianRegressor.builder().lifetime(0).fit(new double[][] {{0}, {1}}, new double[] {1, 3});
    RegressionScore numbers =
        mean.evaluate(Table.of(NumberColumn.of("x1", 0, 0), NumberColumn.of("y", 1, 5)));
    assertThat(new double[] {numbers.rmse(), numbers.mae(), numbers.r2()})
        .containsExactly(new double[] {Math.sqrt(5), 2, -0.25}, within(1e-12));

    MondrianClassifier shares =
        MondrianClassifier.builder()
            .lifetime(0)
            .fit(new double[4][1], new String[] {"a", "a", "a", "b"});
    ClassificationScore classes =
        shares.evaluate(Table.of(NumberColumn.of("x1", 0, 0), CategoryColumn.of("y", "a", "b")));
    assertThat(new double[] {classes.accuracy(), classes.logLoss(), classes.brier()})
        .containsExactly(new double[] {0.5, -Math.log(0.75 * 0.25) / 2, 0.625}, within(1e-12));
  }

  private static Table wave(int rows) {
    Random random = new Random(rows);
    double[] x = random.doubles(rows).toArray();
    return Table.of(
        NumberColumn.of("x", x),
        NumberColumn.of("noise", random.doubles(rows).toArray()),
        NumberColumn.of(
            "y",
            Arrays.stream(x)
                .map(value -> Math.sin(6 * value) + random.nextGaussian() / 10)
                .toArray()));
  }

  @ParameterizedTest
  @CsvSource({
    "AUTO, 300, 100000000",
    "AUTO, 3000, 100000000",
    "AUTO, 9000, 200000",
    "PLAIN, 300, 100000000",
    "STAR, 300, 100000000"
  })
  void progressRisesOnceFromStartToEnd(Method method, int rows, long memory) {
    List<Double> shares = new ArrayList<>();
    Progress listener =
        (activity, done, total) -> {
          assertThat(activity).isEqualTo("Training");
          shares.add((double) done / total);
        };

    MondrianRegressor.builder()
        .method(method)
        .trees(10)
        .memory(memory)
        .validate(true)
        .progress(listener)
        .fit(wave(rows), "y");

    assertThat(shares)
        .isSorted()
        .endsWith(1.0)
        .anyMatch(share -> share < 0.2)
        .anyMatch(share -> share > 0.4 && share < 0.9);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void threadsChangeNothingInTheDefaultMethod(boolean fast) {
    Table table = wave(1000);
    Trainer<MondrianRegressor> trainer = MondrianRegressor.builder().fast(fast).trees(10);

    assertThat(trainer.threads(7).fit(table, "y").predict(table))
        .isEqualTo(trainer.threads(1).fit(table, "y").predict(table));
  }
}
