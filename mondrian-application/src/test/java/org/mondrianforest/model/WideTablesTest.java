package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Answers;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.score.RegressionScore;

class WideTablesTest {
  private final Random random = new Random(1);
  private final Trainer<MondrianRegressor> trainer = MondrianRegressor.builder().trees(20);

  private Table normal(int rows, int width, double noise, ToDoubleFunction<double[]> mean) {
    double[][] x =
        Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(width).toArray())
            .limit(rows)
            .toArray(double[][]::new);
    List<Column> columns = new ArrayList<>(Table.ofRows(x).columns());
    columns.add(
        NumberColumn.of(
            "y",
            Arrays.stream(x)
                .mapToDouble(row -> mean.applyAsDouble(row) + noise * random.nextGaussian())
                .toArray()));
    return Table.of(columns);
  }

  private Table linear(int rows, int width) {
    return normal(rows, width, 0.3, x -> 2 * x[5] - 1.5 * x[70] + x[150]);
  }

  @Test
  void threeColumnsAreFoundAmongThousandsInFewRows() {
    Logged<MondrianRegressor> run = Logged.of(() -> trainer.fit(linear(200, 2000), "y"));

    assertThat(run.result().evaluate(linear(500, 2000)).r2()).isGreaterThan(0.93);
    assertThat(run.result().schema().fields())
        .extracting(Schema.Field::name)
        .contains("x6", "x71", "x151")
        .hasSizeLessThan(10);
    assertThat(run.result().columns()).hasSize(2000);
    assertThat(run.notes()).contains("of its 2,000 inputs");
  }

  @Test
  void moreRowsBringTheErrorDownToTheNoiseAndTheScoreSaysSo() {
    MondrianRegressor model = trainer.validate(true).fit(linear(2600, 2000), "y");

    assertThat(model.evaluate(linear(500, 2000)).rmse()).isLessThan(0.36);
    assertThat(((RegressionScore) model.validation().orElseThrow().score()).rmse())
        .isBetween(0.28, 0.38);
  }

  @Test
  void noiseScoresAsNoiseAndItsIntervalsCover() {
    Table rows = normal(200, 1200, 1, x -> 0);

    MondrianRegressor scored = trainer.validate(true).fit(rows, "y");
    MondrianRegressor unscored = trainer.validate(false).fit(rows, "y");

    assertThat(((RegressionScore) scored.validation().orElseThrow().score()).r2()).isLessThan(0.02);
    // Three standard errors, for 200 rows that measure the errors and 1,000 that test them.
    assertThat(unscored.examine(normal(1000, 1200, 1, x -> 0), 0.9).coverages().get(0).share())
        .isGreaterThan(0.83);
  }

  @Test
  void aProductOfTwoColumnsIsFoundAndANamedColumnIsKept() {
    MondrianRegressor model =
        trainer.fast(true).increasing("x9").fit(normal(1500, 300, 0.2, x -> x[1] * x[2]), "y");

    assertThat(model.schema().fields()).extracting(Schema.Field::name).contains("x2", "x3", "x9");
  }

  /**
   * Each row sets 40 of 5,000 columns, the first ones most often. The first 30 decide its class.
   */
  private Table sparse(int rows) {
    List<Map<Integer, Double>> byColumn =
        Stream.<Map<Integer, Double>>generate(TreeMap::new).limit(5000).toList();
    String[] labels = new String[rows];
    for (int row = 0; row < rows; row++) {
      double score = 0;
      for (int j :
          IntStream.generate(() -> (int) Math.pow(5001, random.nextDouble()) - 1)
              .distinct()
              .limit(40)
              .toArray()) {
        double value = random.nextDouble();
        byColumn.get(j).put(row, value);
        score += j < 30 ? (j % 2 - 0.5) * value : 0;
      }
      labels[row] = score > 0 ? "yes" : "no";
    }
    List<Column> columns = new ArrayList<>(List.of(CategoryColumn.of("y", labels)));
    byColumn.forEach(
        cells ->
            columns.add(
                NumberColumn.of("x" + columns.size(), Doubles.toArray(cells.values()))
                    .spreadOver(rows, Ints.toArray(cells.keySet()))));
    return Table.of(columns);
  }

  @Test
  void aSparseTableIsLearnedWithinABudgetThatItsZerosWouldNotFit() {
    MondrianClassifier model =
        MondrianClassifier.builder().fast(true).memory(16 << 20).fit(sparse(2000), "y");

    assertThat(model.form()).isEqualTo(Form.ROWS);
    assertThat(model.evaluate(sparse(1000)).accuracy()).isGreaterThan(0.9);
  }

  @Test
  void aWideTableIsScreenedPastTheBudgetToo() {
    MondrianRegressor model = trainer.fast(true).memory(300_000).fit(linear(6500, 200), "y");

    assertThat(model.form()).isEqualTo(Form.CELLS);
    assertThat(model.schema().fields()).hasSizeLessThan(12);
    assertThat(model.evaluate(linear(300, 200)).r2()).isGreaterThan(0.95);
  }

  @Test
  void aScreenedModelAgreesWithItselfEverywhereAndExplainsOnlyItsColumns() {
    Answers.assertAgreeEverywhere(
        trainer.fit(linear(200, 200), "y"), linear(50, 200), linear(20, 200));
  }

  /** Each level has an effect, and two rows to show it. */
  private Table levels(int rows, int count) {
    return Table.of(
        CategoryColumn.of("c", rows, row -> "k" + row % count),
        NumberColumn.of("x", random.doubles(rows).toArray()),
        NumberColumn.of(
            "y",
            IntStream.range(0, rows)
                .mapToDouble(row -> 1.4 * Math.sin(row % count) + 0.42 * random.nextGaussian())
                .toArray()));
  }

  @Test
  void tensOfThousandsOfLevelsAreAsGoodAsTheirPlainMeans() {
    MondrianRegressor model = trainer.fast(true).fit(levels(100_000, 50_000), "y");

    // The mean of two rows has an error of 0.42 times the root of 1.5, which is 0.514.
    assertThat(model.evaluate(levels(50_000, 50_000)).rmse()).isLessThan(0.53);
  }

  @Test
  void levelsThatTheBudgetForbidsAreWarnedOf() {
    assertThat(
            Logged.of(() -> trainer.fast(true).memory(1 << 20).fit(levels(20_000, 10_000), "y"))
                .notes())
        .contains("many rare levels in c", "memory(...)");
  }

  @Test
  void aRefitOfChosenColumnsGivesNoScoreAndWarnsOfItsIntervals() {
    Table rows = normal(60, 1200, 1, x -> 0);
    MondrianRegressor refitted = trainer.validate(true).fit(rows, "y").refit();

    assertThat(refitted.validation()).isEmpty();
    assertThat(Logged.of(() -> refitted.examine(rows, 0.9)).notes())
        .contains("intervals too narrow");
  }

  @Test
  void theDifferenceOfTwoSensorsIsFoundAmongAThousandThatMoveTogether() {
    Table noise = normal(700, 1200, 0.1, x -> x[5] - x[9]);
    double[] shared = DoubleStream.generate(random::nextGaussian).limit(700).toArray();
    Table rows =
        Table.of(
            noise.columns().stream()
                .map(
                    column ->
                        column.name().equals("y")
                            ? column
                            : NumberColumn.of(
                                column.name(),
                                IntStream.range(0, 700)
                                    .mapToDouble(
                                        row -> ((NumberColumn) column).get(row) + 10 * shared[row])
                                    .toArray()))
                .toList());

    assertThat(trainer.fast(true).fit(rows.slice(0, 400), "y").evaluate(rows.slice(400, 700)).r2())
        .isGreaterThan(0.8);
  }

  @Test
  void aTableIsNotScreenedWhereThatDoesWorse() {
    Table rows = normal(2000, 120, 0, x -> Math.signum(x[0] * x[1]));
    MondrianClassifier model = MondrianClassifier.builder().fast(true).fit(rows, "y");

    assertThat(model.schema().fields()).hasSize(120);
    assertThat(model.evaluate(normal(500, 120, 0, x -> Math.signum(x[0] * x[1]))).accuracy())
        .isGreaterThan(0.9);
  }
}
