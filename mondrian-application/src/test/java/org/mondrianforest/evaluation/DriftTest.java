package org.mondrianforest.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.StreamLearner;
import org.mondrianforest.score.ColumnDrift;
import org.mondrianforest.score.Drift;

class DriftTest {
  private final Samples data = new Samples();

  /** Draws rows, of which one column is changed in some way. */
  private Table rows(int count, String change) {
    return Samples.table(
        "big,small,flag,gaps,shop,y",
        count,
        row -> {
          double big = data.normal() + (change.contains("shift") ? 0.5 : 0);
          double small = (10 + data.normal()) / (change.contains("halve") ? 2 : 1);
          double flag = data.below(2) - (change.contains("lower") ? 0.25 : 0);
          String gaps =
              data.uniform() < (change.contains("gaps") ? 2 : 0.08) ? "" : "" + data.uniform();
          String shop = change.contains("shop") && row % 3 == 0 ? "new" : "s" + data.below(6);
          return List.of(big, small, flag, gaps, shop, 3 * big + small / 3 + 0.3 * data.normal());
        });
  }

  private Model model(Form form) {
    Table rows = rows(2000, "");
    if (form == Form.STREAM) {
      StreamLearner learner = Model.trainer().trees(3).stream("y");
      learner.follow(rows, answers -> {});
      return learner.snapshot().orElseThrow();
    }
    Model model =
        Model.trainer().fast(true).memory(form == Form.CELLS ? 200_000 : 1 << 30).fit(rows, "y");
    return form == Form.PREDICTION_ONLY ? model.export() : model;
  }

  private static List<String> drifted(Drift drift) {
    return drift.columns().stream().filter(ColumnDrift::drifted).map(ColumnDrift::name).toList();
  }

  @ParameterizedTest
  @EnumSource(Form.class)
  void everyFormNamesJustTheColumnThatChanged(Form form) {
    Model model = model(form);

    assertThat(model.form()).isEqualTo(form);
    assertThat(model.drift(rows(500, "")).drifted()).isFalse();
    Map.of("shift", "big", "halve", "small", "lower", "flag", "gaps", "gaps", "shop", "shop")
        .forEach(
            (change, column) ->
                assertThat(drifted(model.drift(rows(500, change)))).containsExactly(column));
  }

  @Test
  void columnsAreRankedByWhatTheyMatterAndTheAnswersAreComparedToo() {
    Model model = model(Form.ROWS);
    Table rows = rows(1000, "gaps halve shift");

    Drift drift = model.drift(rows.withColumns(rows.columns().subList(0, 5)));

    assertThat(drifted(drift)).containsExactly("big", "small", "gaps");
    // Half a standard deviation moves 2Φ(1/4) − 1 of a normal column, give or take the limit.
    assertThat(drift.columns().get(0).distance())
        .isCloseTo(0.197, within(drift.columns().get(0).limit()));
    assertThat(drift.columns().get(2).change()).matches("missing in \\d\\.\\d%, now 100.0%");
    assertThat(drift.answers().orElseThrow().drifted()).isTrue();
  }

  /**
   * Each check has a false alarm at most once in 100, so three in 40 would come once in 130 runs.
   */
  @ParameterizedTest
  @ValueSource(ints = {3, 40, 400})
  void manyColumnsAndFewRowsRaiseNoFalseAlarms(int size) {
    Random random = new Random(size);
    IntFunction<double[][]> draw =
        count ->
            IntStream.range(0, count)
                .mapToObj(row -> random.doubles(100).toArray())
                .toArray(double[][]::new);
    Model model =
        Model.trainer().lifetime(0.05).trees(2).fit(draw.apply(300), random.doubles(300).toArray());

    assertThat(
            IntStream.range(0, 40)
                .filter(trial -> !drifted(model.drift(Table.ofRows(draw.apply(size)))).isEmpty())
                .count())
        .isLessThan(3);
  }

  @Test
  void cellsCountTheRowsOfUpdatesAndMerges() {
    Model first = model(Form.CELLS);
    Table later = rows(20_000, "halve");

    for (Model model :
        List.of(
            first.update(later),
            first.merge(Model.trainer().like(first, later)),
            Model.trainer().like(first, later).merge(first))) {
      assertThat(model.state().contents().histograms().get("small").rows())
          .isCloseTo(22_000, within(1e-6));
      assertThat(drifted(model.drift(rows(500, "")))).containsExactly("small");
      assertThat(model.drift(later).answers()).isEmpty();
    }
  }

  @Test
  void timeMovingOnIsNoDrift() {
    Table rows = Samples.table("day,x,y", 500, row -> List.of(row, data.uniform(), data.normal()));

    assertThat(
            drifted(
                Model.trainer()
                    .fast(true)
                    .time("day")
                    .fit(rows.slice(0, 400), "y")
                    .drift(rows.slice(400, 500))))
        .isEmpty();
  }

  @Test
  void aFingerprintDependsOnTheRowsAlone() {
    Table rows = rows(1500, "");
    Model whole = Model.trainer().fast(true).fit(rows, "y");
    Model cells =
        Model.trainer()
            .fast(true)
            .memory(100_000)
            .fit(rows.slice(700, 1500), "y")
            .update(rows.slice(0, 700));

    assertThat(whole.fingerprint().orElseThrow()).matches("[0-9a-f]{16}");
    assertThat(cells.form()).isEqualTo(Form.CELLS);
    assertThat(List.of(cells.fingerprint(), whole.export().fingerprint()))
        .containsOnly(whole.fingerprint());
    assertThat(whole.update(rows.slice(0, 1)).fingerprint()).isNotEqualTo(whole.fingerprint());
  }

  @Test
  void otherRareLevelsALateClockAndASentinelAreEachJudgedRightly() {
    Function<Integer, Table> draw =
        first ->
            Samples.table(
                "shop,clock,gap,y",
                1300,
                row ->
                    List.of(
                        "s" + (first + row % 130),
                        1.7e9 + first + data.below(100),
                        row % 4 == 0 ? -Double.MAX_VALUE : data.uniform(),
                        data.normal()));
    Model model = Model.trainer().fast(true).fit(draw.apply(0), "y").export();

    assertThat(drifted(model.drift(draw.apply(0)))).isEmpty();
    assertThat(drifted(model.drift(draw.apply(130)))).containsExactlyInAnyOrder("shop", "clock");
  }
}
