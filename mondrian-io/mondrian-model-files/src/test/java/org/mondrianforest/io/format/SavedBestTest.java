package org.mondrianforest.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.LiveModel;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.state.StageSummary;

/** A model with a kernel and networks can do all that the default's can. */
class SavedBestTest {
  private static final Table ROWS = rows(250, 1);
  private static final Table MORE = rows(80, 2);
  private static final Table QUERIES = rows(30, 3);
  private static final Map<String, Model> MODELS = new HashMap<>();

  /** Returns rows whose number and whose classes follow a wave. */
  static Table rows(int count, int seed) {
    Random random = new Random(seed);
    double[] a = random.doubles(count).toArray();
    double[] b = random.doubles(count).toArray();
    double[] y =
        IntStream.range(0, count)
            .mapToDouble(
                row ->
                    500
                        * (Math.sin(5 * (a[row] - b[row]))
                            + row % 3 / 4.0
                            + random.nextGaussian() / 5))
            .toArray();
    return Table.of(
        NumberColumn.of("a", a),
        NumberColumn.of(
            "b",
            IntStream.range(0, count)
                .mapToDouble(row -> row % 20 == 0 ? Double.NaN : b[row])
                .toArray()),
        CategoryColumn.of("c", count, row -> "c" + row % 15),
        NumberColumn.of("w", random.ints(count, 1, 3).asDoubleStream().toArray()),
        NumberColumn.of("y", y),
        CategoryColumn.of("two", count, row -> y[row] > 100 ? "up" : "down"),
        CategoryColumn.of(
            "three", count, row -> "k" + (int) Doubles.constrainToRange(y[row] / 400 + 1, 0, 2)));
  }

  private static Trainer<Model> trainer(String target) {
    return Model.trainer()
        .best(true)
        .trees(4)
        .memory(1 << 20)
        .weight("w")
        .ignore(
            Stream.of("y", "two", "three")
                .filter(other -> !other.equals(target))
                .toArray(String[]::new));
  }

  static Model model(String target) {
    return MODELS.computeIfAbsent(target, absent -> trainer(target).fit(ROWS, target));
  }

  private static double[] answers(Model model) {
    return Saving.numbers(Predictions.of(model).on(QUERIES));
  }

  @ParameterizedTest
  @ValueSource(strings = {"y", "two", "three"})
  void itsFileAndItsExportGiveItsAnswers(String target) throws IOException {
    Model model = model(target);

    assertThat(StageSummary.of(model.state()))
        .extracting(StageSummary::name)
        .contains("kernel", "network");
    for (Model saved : List.of(model, model.export())) {
      Model opened = Saving.model(Saving.bytes(saved));
      assertThat(opened.isBest()).isTrue();
      assertThat(answers(opened)).containsExactly(answers(model), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"y", "two", "three"})
  void updateMergeAndForgetAreExact(String target) throws IOException {
    Model model = model(target);
    Model updated = Saving.model(Saving.bytes(model)).update(MORE);
    Model shard = Model.trainer().like(model, MORE);
    LiveModel live = model.live();
    live.learn(MORE);

    assertThat(answers(updated)).isNotEqualTo(answers(model));
    assertThat(answers(shard.merge(model))).containsExactly(answers(updated), within(1e-7));
    assertThat(answers(live.snapshot())).containsExactly(answers(updated), within(1e-7));
    assertThat(answers(updated.forget(MORE))).containsExactly(answers(model), within(1e-7));
    assertThat(answers(updated.forget(ROWS))).containsExactly(answers(shard), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"y", "two", "three"})
  void aModelOfOneRowStillAnswers(String target) throws IOException {
    Model single = Saving.model(Saving.bytes(model(target).forget(ROWS.slice(1, ROWS.rows()))));

    assertThat(Predictions.of(single).on(QUERIES).column("prediction").text(5))
        .isEqualTo(ROWS.column(target).text(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"two", "three"})
  void aNewClassIsLearned(String target) {
    Table far =
        Table.of(
            NumberColumn.of("a", new Random(1).doubles(60, 0.97, 1).toArray()),
            NumberColumn.of("b", new Random(2).doubles(60, 0.97, 1).toArray()),
            CategoryColumn.of("c", 60, row -> "c" + row % 15),
            NumberColumn.of("w", new Random(3).doubles(60, 1, 2).toArray()),
            CategoryColumn.of(target, 60, row -> "extra"));
    MondrianClassifier before = (MondrianClassifier) model(target);
    MondrianClassifier after = before.update(far);

    assertThat(after.evaluate(far).accuracy()).isGreaterThan(0.95);
    assertThat(after.evaluate(MORE).accuracy())
        .isGreaterThan(before.evaluate(MORE).accuracy() - 0.1);
  }

  @Test
  void aFileHoldsTheLastLayersOfTheRowsThatItHasNow() throws IOException {
    Model rest = model("three").forget(ROWS.slice(50, ROWS.rows()));

    for (Model saved : List.of(rest, rest.export())) {
      assertThat(answers(Saving.model(Saving.bytes(saved))))
          .containsExactly(answers(rest), within(1e-9));
    }
  }

  @Test
  void aSingleRowGetsTheAnswerOfABatch() {
    Table row =
        Table.of(
            NumberColumn.of("a", 0.3), NumberColumn.of("b", 0.7), CategoryColumn.of("c", "c4"));

    assertThat(
            model("y").export().predictor().predict(Map.of("a", 0.3, "b", 0.7, "c", "c4")).value())
        .isCloseTo(((MondrianRegressor) model("y")).predict(row)[0], within(1e-9));
  }

  @Test
  void itsNetworksAnswerFromAFileOfCells() throws IOException {
    Model cells = model("y").update(rows(9000, 4));

    assertThat(cells.form()).isEqualTo(Form.CELLS);
    assertThat(StageSummary.of(cells.state())).extracting(StageSummary::name).contains("network");
    for (Model saved : List.of(cells, cells.export())) {
      assertThat(answers(Saving.model(Saving.bytes(saved))))
          .containsExactly(answers(cells), within(1e-9));
    }
  }
}
