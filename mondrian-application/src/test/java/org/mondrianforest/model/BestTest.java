package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;
import org.mondrianforest.state.StageSummary;

class BestTest {
  private final Samples data = new Samples();

  private static Trainer<Model> best() {
    return Model.trainer().best(true).trees(6);
  }

  private static List<String> stages(Model model) {
    return StageSummary.of(model.state()).stream().map(StageSummary::name).toList();
  }

  private static double rmse(Model model, Table rows) {
    return ((RegressionScore) model.evaluate(rows)).rmse();
  }

  /** The target is a smooth function of an oblique direction, with noise of a spread of 0.1. */
  private Table smooth(int count) {
    return Samples.table(
        "a,b,c,junk,y",
        count,
        row -> {
          double a = data.uniform();
          double b = data.uniform();
          double c = data.uniform();
          return List.of(
              a, b, c, data.uniform(), 3 * Math.sin(4 * (a + b - c)) + data.normal() / 10);
        });
  }

  @Test
  void aSmoothFunctionIsLearnedAlmostToItsNoiseAndItsIntervalsCover() {
    Table rows = smooth(2600);
    Table fresh = smooth(3000);
    Model model = best().validate(true).fit(rows, "y");

    assertThat(model.isBest()).isTrue();
    assertThat(rmse(model, fresh))
        .isLessThan(0.11)
        .isLessThan(0.8 * rmse(Model.trainer().trees(6).fit(rows, "y"), fresh));
    assertThat(((RegressionScore) model.validation().orElseThrow().score()).rmse())
        .isCloseTo(rmse(model, fresh), within(0.01));
    assertThat(model.examine(fresh, 0.9).coverages().get(0).share()).isBetween(0.87, 0.94);
    assertThat(model.columns())
        .filteredOn(column -> column.name().equals("junk"))
        .singleElement()
        .satisfies(column -> assertThat(column.importance()).isLessThan(0.01));
  }

  /** Some 520 rows are scored, so the standard error of the AUC is 0.025. */
  @Test
  void noiseScoresAsChance() {
    Table rows =
        Samples.table(
            "a,b,c,y,z",
            2600,
            row ->
                List.of(
                    data.normal(),
                    data.uniform(),
                    "v" + data.below(300),
                    "k" + data.below(2),
                    data.normal()));
    Score classes =
        best().validate(true).ignore("z").fit(rows, "y").validation().orElseThrow().score();
    Score numbers = best().validate(true).fit(rows, "z").validation().orElseThrow().score();

    assertThat(((ClassificationScore) classes).auc()).isCloseTo(0.5, within(0.08));
    assertThat(((RegressionScore) numbers).r2()).isCloseTo(0, within(0.02));
  }

  @Test
  void aStageThatAddsNothingIsNotKept() {
    Table steps =
        Samples.table(
            "a,b,y", 1000, row -> List.of(row % 100, data.uniform(), row % 100 * (row % 100) % 17));

    assertThat(stages(best().fit(steps, "y"))).doesNotContain("kernel", "network");
  }

  @Test
  void pastTheBudgetTheKernelIsLeftOutWithAWarning() {
    Model model = best().memory(1 << 20).fit(smooth(200), "y");
    Logged<Model> grown = Logged.of(() -> model.update(smooth(9000)));

    assertThat(stages(model)).contains("kernel");
    assertThat(grown.result().form()).isEqualTo(Form.CELLS);
    assertThat(grown.notes()).contains("the kernel gave", "memory(...)");
    assertThat(stages(grown.result())).doesNotContain("kernel");
    assertThat(rmse(grown.result(), smooth(500))).isLessThan(0.5);
  }

  @Test
  void aTableTooSmallForASmoothStageGetsTheDefaultModel() {
    Table rows = smooth(40);

    assertThat(rmse(best().fit(rows, "y"), rows))
        .isEqualTo(rmse(Model.trainer().trees(6).fit(rows, "y"), rows));
  }

  @Test
  void aHandfulOfRowsOfAClassGetTheDefaultModel() {
    Table rows =
        Samples.table(
            "a,b,y",
            300,
            row ->
                List.of(
                    data.normal() + (row < 8 ? 2 : 0), data.normal(), row < 8 ? "rare" : "usual"));
    Logged<Model> logged = Logged.of(() -> best().fit(rows, "y"));

    assertThat(Samples.csv(Predictions.of(logged.result()).on(rows)))
        .isEqualTo(Samples.csv(Predictions.of(Model.trainer().trees(6).fit(rows, "y")).on(rows)));
    assertThat(logged.notes())
        .containsOnlyOnce("best(true) tried neither")
        .contains("under 20 rows are outside the commonest class");
  }

  @Test
  void stagesThatWereTriedOnAJaggedTargetAreSaidToBeOfNoUse() {
    Table rows =
        Samples.table(
            "a,b,c,y",
            600,
            row -> List.of(row % 40, data.uniform(), data.uniform(), 10.5 * (row % 2)));

    assertThat(Logged.of(() -> best().fit(rows, "y")).notes())
        .containsOnlyOnce("best(true) found no use");
  }

  @Test
  void copiesOfEveryRowStillGetASmoothStage() {
    Table copies = smooth(600).select(IntStream.range(0, 2400).map(row -> row % 600).toArray());

    assertThat(rmse(best().fit(copies, "y"), smooth(1000))).isLessThan(0.13);
  }

  @Test
  void groupsThatDoNotFillTheFoldsStillGetASmoothStage() {
    List<Column> columns = new ArrayList<>(smooth(600).columns());
    columns.add(CategoryColumn.of("site", 600, row -> "s" + row % 3));
    Logged<Model> logged = Logged.of(() -> best().group("site").fit(Table.of(columns), "y"));

    assertThat(rmse(logged.result(), smooth(1000))).isLessThan(0.13);
    assertThat(logged.notes()).doesNotContain("best(true)");
  }

  @Test
  void whatItCannotDoIsRefusedByName() {
    Table rows = smooth(20);

    assertThatThrownBy(() -> best().decreasing("a").fit(rows, "y"))
        .hasMessageContainingAll("best(true)", "monotone", "decreasing");
    assertThatThrownBy(() -> best().fast(true).fit(rows, "y"))
        .hasMessageContainingAll("best(true)", "fast(true)");
    assertThatThrownBy(() -> best().method(Method.STAR).fit(rows, "y"))
        .hasMessageContaining("best(true) is for the default method");
    assertThatThrownBy(() -> best().stream("y")).hasMessageContainingAll("stream", "best(true)");
  }
}
