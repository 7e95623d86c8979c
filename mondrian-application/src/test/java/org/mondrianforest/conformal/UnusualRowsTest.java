package org.mondrianforest.conformal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;

/** Warnings and intervals for rows that training did not prepare a model for. */
class UnusualRowsTest {
  private final Samples data = new Samples();

  private static Model train(Table table, Form form) {
    Model model =
        Model.trainer().trees(20).memory(form == Form.CELLS ? 200 << 10 : 1 << 30).fit(table, "y");
    return form == Form.PREDICTION_ONLY ? model.withoutRows() : model;
  }

  private static Logged<Table> predict(Model model, Table rows) {
    return Logged.of(() -> Predictions.of(model).withInterval(0.9).on(rows));
  }

  private List<String> line(int count) {
    return Samples.rows(
        count,
        row -> {
          double x = data.uniform();
          return List.of(x, data.uniform(), 100 * x + data.normal());
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"ROWS", "PREDICTION_ONLY", "CELLS"})
  void aMissingInputWidensTheIntervalByAsMuchAsItMatters(Form form) {
    Model model = train(Samples.table("x,z,y", line(600)), form);
    Logged<Table> run =
        predict(model, Samples.table("x,z", List.of(",0.5", ",0.1", "0.5,", "0.5,0.5")));

    assertThat(run.notes())
        .hasLineCount(1)
        .contains("3 rows had a value missing where training had none, in x, z");
    assertThat(Samples.numbers(run.result(), "lower")[0]).isBetween(0.0, 10.0);
    assertThat(Samples.numbers(run.result(), "upper")[0]).isBetween(90.0, 100.0);
    assertThat(
            Samples.numbers(run.result(), "upper")[2] - Samples.numbers(run.result(), "lower")[2])
        .isLessThan(10);
  }

  @Test
  void aMissingInputWidensTheSetOfLabels() {
    Model model =
        train(
            Samples.table(
                "x,z,y",
                400,
                row -> {
                  double x = data.uniform();
                  return List.of(x, data.uniform(), x < 0.3 ? "low" : "high");
                }),
            Form.ROWS);

    assertThat(
            Samples.texts(
                predict(model, Samples.table("x,z", List.of(",0.5", "0.9,"))).result(), "set"))
        .containsExactly("high|low", "high");
  }

  @ParameterizedTest
  @EnumSource(names = {"ROWS", "PREDICTION_ONLY"})
  void rowsFarOutsideTheRangeGetOneWarningAndWideIntervals(Form form) {
    Model model = train(Samples.table("x,z,y", line(600)), form);
    Logged<Table> run =
        predict(
            model, Samples.table("x,z", List.of("99999,99999", "-7,0.5", "1.02,0.5", "0.5,0.5")));

    assertThat(run.notes())
        .hasLineCount(1)
        .contains("2 rows had a value far outside the training range, in x, z");
    assertThat(
            Samples.numbers(run.result(), "upper")[0] - Samples.numbers(run.result(), "lower")[0])
        .isGreaterThan(100);
    assertThat(Logged.of(() -> model.evaluate(Samples.table("x,z,y", line(2000)))).notes())
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "PLAIN"})
  void skewedErrorsGiveLopsidedIntervalsThatStopAtZero(Method method) {
    IntFunction<List<?>> skewed =
        row -> {
          double x = data.uniform();
          return List.of(x, (0.1 + x) * Math.exp(data.normal()));
        };
    Model model =
        Model.trainer().trees(20).method(method).fit(Samples.table("x,y", 2000, skewed), "y");
    Table fresh = Samples.table("x,y", 2000, skewed);
    Logged<Table> run = predict(model, fresh);
    double[] actual = Samples.numbers(fresh, "y");
    double[] lower = Samples.numbers(run.result(), "lower");
    double[] upper = Samples.numbers(run.result(), "upper");
    double[] estimates = Samples.numbers(run.result(), "prediction");

    assertThat(Doubles.min(lower)).isNotNegative();
    assertThat(Stats.meanOf(upper) - Stats.meanOf(estimates))
        .isGreaterThan(1.5 * (Stats.meanOf(estimates) - Stats.meanOf(lower)));
    // Each end misses 100 rows, with a standard error of 14 from the two samples.
    assertThat(IntStream.range(0, 2000).filter(row -> actual[row] > upper[row]).count())
        .isBetween(58L, 142L);
    assertThat(IntStream.range(0, 2000).filter(row -> actual[row] < lower[row]).count())
        .isBetween(58L, 142L);
  }

  @Test
  void anUnknownLabelIsShownBesideTheNearestKnownOne() {
    Model model =
        train(
            Samples.table(
                "x,y", 50, row -> List.of(data.uniform(), row % 2 == 0 ? "<=50K" : ">50K")),
            Form.ROWS);

    assertThat(
            Logged.of(
                    () -> model.evaluate(Samples.table("x,y", List.of("0.5,>50K.", "0.2,<=50K."))))
                .notes())
        .contains("2 rows", "'>50K.'", "knows is '>50K'");
  }
}
