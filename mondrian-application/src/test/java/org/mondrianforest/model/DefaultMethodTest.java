package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.RegressionScore;

class DefaultMethodTest {
  private final Random random = new Random(5);

  private List<Column> uniform(int columns, int rows) {
    return IntStream.rangeClosed(1, columns)
        .<Column>mapToObj(j -> NumberColumn.of("x" + j, random.doubles(rows).toArray()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private Column category(String name, int levels, int rows) {
    return CategoryColumn.of(name, rows, row -> "v" + random.nextInt(levels));
  }

  private Table friedman(int rows) {
    List<Column> columns = uniform(10, rows);
    double[][] x =
        columns.stream().map(column -> ((NumberColumn) column).toArray()).toArray(double[][]::new);
    columns.add(category("lottery", 900, rows));
    columns.add(CategoryColumn.of("id", rows, row -> "id" + random.nextLong()));
    columns.add(
        NumberColumn.of(
            "y",
            IntStream.range(0, rows)
                .mapToDouble(
                    i ->
                        10 * Math.sin(Math.PI * x[0][i] * x[1][i])
                            + 20 * Math.pow(x[2][i] - 0.5, 2)
                            + 10 * x[3][i]
                            + 5 * x[4][i]
                            + random.nextGaussian())
                .toArray()));
    return Table.of(columns);
  }

  @Test
  void uselessCategoriesCostLittleAndTheRealColumnsRankFirst() {
    Table train = friedman(4000);
    Table test = friedman(2000);
    double clean =
        MondrianRegressor.builder().ignore("id", "lottery").fit(train, "y").evaluate(test).rmse();
    MondrianRegressor cluttered = MondrianRegressor.builder().fit(train, "y");

    assertThat(clean).isLessThan(1.35);
    assertThat(cluttered.evaluate(test).rmse()).isLessThan(1.1 * clean);
    assertThat(
            cluttered.columns().stream()
                .sorted(Comparator.comparingDouble(column -> -column.importance()))
                .limit(5)
                .map(ColumnSummary::name))
        .containsExactlyInAnyOrder("x1", "x2", "x3", "x4", "x5");
  }

  @Test
  void theScoreOfPureNoiseIsChance() {
    List<Column> columns = uniform(30, 600);
    columns.add(category("group", 120, 600));
    columns.add(category("y", 2, 600));
    ClassificationScore score =
        (ClassificationScore)
            MondrianClassifier.builder()
                .validate(true)
                .fit(Table.of(columns), "y")
                .validation()
                .orElseThrow()
                .score();

    assertThat(score.accuracy()).isCloseTo(0.5, within(3.5 * Math.sqrt(0.25 / 600)));
    assertThat(score.logLoss()).isBetween(0.67, 0.85);
  }

  @Test
  void rareCategoriesAreUsedWhereTheyClearlyMatter() {
    double[] effects = random.doubles(300).toArray();
    int[] levels = random.ints(1500, 0, 300).toArray();
    Table table =
        Table.of(
            CategoryColumn.of("shop", 1500, row -> "s" + levels[row]),
            NumberColumn.of(
                "y",
                Arrays.stream(levels)
                    .mapToDouble(level -> effects[level] + 0.05 * random.nextGaussian())
                    .toArray()));

    assertThat(
            ((RegressionScore)
                    MondrianRegressor.builder()
                        .validate(true)
                        .fit(table, "y")
                        .validation()
                        .orElseThrow()
                        .score())
                .r2())
        .isGreaterThan(0.85);
  }

  @Test
  void aWeeklyPatternCarriesOnPastTheLastDate() {
    IntToDoubleFunction weekend = day -> (day + 3) % 7 >= 5 ? 10 : 0;
    Table table =
        Table.of(
            NumberColumn.ofDates(
                "day", IntStream.range(0, 400).mapToDouble(day -> 86_400.0 * day).toArray()),
            NumberColumn.of("y", IntStream.range(0, 400).mapToDouble(weekend).toArray()));
    Table next =
        Table.of(
            NumberColumn.ofDates(
                "day", IntStream.range(400, 407).mapToDouble(day -> 86_400.0 * day).toArray()));

    assertThat(MondrianRegressor.builder().fit(table, "y").predict(next))
        .containsExactly(IntStream.range(400, 407).mapToDouble(weekend).toArray(), within(1.0));
  }

  @Test
  void thatAValueIsMissingCanBeTheSignal() {
    double[] x = random.doubles(300).map(value -> value < 0.3 ? Double.NaN : value).toArray();
    Table table =
        Table.of(
            NumberColumn.of("x", x),
            CategoryColumn.of("y", 300, row -> Double.isNaN(x[row]) ? "gone" : "here"));

    assertThat(
            MondrianClassifier.builder()
                .fit(table, "y")
                .predict(new double[][] {{Double.NaN}, {0.65}})
                .labels())
        .containsExactly("gone", "here");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 12})
  void probabilitiesSumToOneAndAreNeverZero(int classes) {
    double[][] x =
        random.doubles(500).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    Classifications answers =
        MondrianClassifier.builder()
            .fit(
                x,
                Arrays.stream(x).map(row -> "c" + (int) (row[0] * classes)).toArray(String[]::new))
            .predict(x);
    for (int row = 0; row < x.length; row++) {
      assertThat(Doubles.min(answers.probabilities(row))).isPositive();
      assertThat(Arrays.stream(answers.probabilities(row)).sum()).isCloseTo(1, within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 7})
  void aRowAloneIsPredictedExactlyAsInABatch(int classes) {
    List<Column> columns = uniform(4, 400);
    NumberColumn x = (NumberColumn) columns.get(0);
    columns.add(
        classes == 0
            ? x.renamed("y")
            : CategoryColumn.of("y", 400, row -> "c" + (int) (classes * x.get(row))));
    Trainer<?> trainer = classes == 0 ? MondrianRegressor.builder() : MondrianClassifier.builder();
    Model model = trainer.fit(Table.of(columns), "y");
    Table queries = Table.of(uniform(4, 300));
    Table batch = Predictions.of(model).on(queries);
    for (int row = 0; row < queries.rows(); row++) {
      Table alone = Predictions.of(model).on(queries.slice(row, row + 1));
      for (Column column : batch.columns()) {
        assertThat(alone.column(column.name()).text(0)).isEqualTo(column.text(row));
      }
    }
  }
}
