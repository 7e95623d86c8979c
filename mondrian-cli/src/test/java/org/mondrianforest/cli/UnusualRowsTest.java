package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Warnings and intervals for rows that training did not prepare a model for. */
class UnusualRowsTest extends TrainingFixture {
  private List<String> line(int count) {
    return Generated.rows(
        count,
        row -> {
          double x = data.uniform();
          return List.of(x, data.uniform(), 100 * x + data.normal());
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"--seed=0", "--no-rows", "--memory=200K"})
  void aMissingInputWidensTheIntervalByAsMuchAsItMatters(String form) {
    train(data.table("x,z,y", line(600)), form).ok();
    Run run =
        Run.of(
            "predict",
            model,
            data.table("x,z", List.of(",0.5", ",0.1", "0.5,", "0.5,0.5")),
            "--interval",
            0.9);

    assertThat(run.err())
        .containsOnlyOnce("warning:")
        .contains("3 rows had a value missing where training had none, in x, z");
    assertThat(run.numbers("lower")[0]).isBetween(0.0, 10.0);
    assertThat(run.numbers("upper")[0]).isBetween(90.0, 100.0);
    assertThat(run.numbers("upper")[2] - run.numbers("lower")[2]).isLessThan(10);
  }

  @Test
  void aMissingInputWidensTheSetOfLabels() {
    train(
            data.table(
                "x,z,y",
                400,
                row -> {
                  double x = data.uniform();
                  return List.of(x, data.uniform(), x < 0.3 ? "low" : "high");
                }))
        .ok();

    assertThat(
            Run.of("predict", model, data.table("x,z", List.of(",0.5", "0.9,")), "--interval", 0.9)
                .column("set"))
        .containsExactly("high|low", "high");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--seed=0", "--no-rows"})
  void rowsFarOutsideTheRangeGetOneWarningAndWideIntervals(String form) {
    train(data.table("x,z,y", line(600)), form).ok();
    Run run =
        Run.of(
            "predict",
            model,
            data.table("x,z", List.of("99999,99999", "-7,0.5", "1.02,0.5", "0.5,0.5")),
            "--interval",
            0.9);

    assertThat(run.err())
        .containsOnlyOnce("warning:")
        .contains("2 rows had a value far outside the training range, in x, z");
    assertThat(run.numbers("upper")[0] - run.numbers("lower")[0]).isGreaterThan(100);
    assertThat(Run.of("evaluate", model, data.table("x,z,y", line(2000))).ok().err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "plain"})
  void skewedErrorsGiveLopsidedIntervalsThatStopAtZero(String method) {
    IntFunction<List<?>> skewed =
        row -> {
          double x = data.uniform();
          return List.of(x, (0.1 + x) * Math.exp(data.normal()));
        };
    train(data.table("x,y", 2000, skewed), "--method", method).ok();
    Run run =
        Run.of("predict", model, data.table("x,y", 2000, skewed), "--interval", 0.9, "--keep", "y");
    double[] actual = run.numbers("y");
    double[] lower = run.numbers("lower");
    double[] upper = run.numbers("upper");
    double[] estimates = run.numbers("prediction");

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
  void onlyAnOverlapThatCouldMoveTheScoreIsWarnedOf() throws IOException {
    List<String> rows = line(500);
    Path table = data.table("x,z,y", rows);
    train(table).ok();
    Path fresh =
        data.table("x,z,y", Stream.concat(line(1000).stream(), rows.stream().limit(3)).toList());
    Path page = folder.resolve("report.html");

    assertThat(Run.of("evaluate", model, table).ok().err())
        .contains("trained on 500 of the 500 rows", "optimistic");
    assertThat(Run.of("report", model, fresh, "--output", page).ok().err()).isEmpty();
    assertThat(Files.readString(page)).doesNotContain("optimistic");
  }

  @Test
  void anUnknownLabelIsShownBesideTheNearestKnownOne() {
    train(data.table("x,y", 50, row -> List.of(data.uniform(), row % 2 == 0 ? "<=50K" : ">50K")))
        .ok();

    assertThat(
            Run.of("evaluate", model, data.table("x,y", List.of("0.5,>50K.", "0.2,<=50K.")))
                .ok()
                .err())
        .contains("2 rows", "'>50K.'", "knows is '>50K'");
  }
}
