package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Thresholds, quantiles and explanations on the command line. */
class DecidingTest extends TrainingFixture {

  private Path rare(int count) {
    return data.table(
        "x,y",
        count,
        row -> {
          double x = data.uniform();
          return List.of(x, data.uniform() < 0.3 * x * x ? "fraud" : "ok");
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"--seed=0", "--no-rows"})
  void aThresholdIsForTheRarerClassUnlessAnotherIsNamed(String form) {
    Run trained =
        Run.of(
            "train", rare(1000), "--target", "y", "--trees", 10, "--model", model, "--json", form);
    Path rows = rare(300);
    Run rarer = Run.of("predict", model, rows, "--threshold", 0.15);
    Run named = Run.of("predict", model, rows, "--threshold", 0.9, "--positive", "ok");

    assertThat(trained.err()).contains("'fraud', is almost never predicted", "--threshold");
    assertThat(trained.json().get("auc").asDouble()).isGreaterThan(0.65);
    assertThat(rarer.column("prediction"))
        .contains("fraud", "ok")
        .isEqualTo(
            Arrays.stream(rarer.numbers("p_fraud"))
                .mapToObj(p -> p >= 0.15 ? "fraud" : "ok")
                .toList());
    assertThat(named.column("prediction"))
        .isEqualTo(
            Arrays.stream(named.numbers("p_ok")).mapToObj(p -> p >= 0.9 ? "ok" : "fraud").toList());
    Run.of("predict", model, rows, "--positive", "maybe").failsWith(2, "'maybe'", "fraud, ok");
    Run.of("predict", model, rows, "--quantiles", 0.5).failsWith(2, "quantiles are for a number");
  }

  @Test
  void explainWritesTheProbabilityOfAClass() {
    Run.of("train", rare(300), "--target", "y", "--trees", 4, "--model", model).ok();
    Path rows = rare(5);
    Run run = Run.of("explain", model, rows, "--class", "fraud", "--keep", "y");

    assertThat(run.lines().get(0)).isEqualTo("y,prediction,value,base,effect_x");
    assertThat(run.numbers("value")).isEqualTo(Run.of("predict", model, rows).numbers("p_fraud"));
    Run.of("explain", model, rows, "--class", "other").failsWith(2, "'other'");
  }

  @Test
  void quantilesAreColumnsInIncreasingOrder() {
    Path table = data.table("x,y", 100, row -> List.of(data.uniform(), data.normal()));
    train(table).ok();

    assertThat(
            Run.of("predict", model, table, "--quantiles", "0.9,0.1,0.5", "--keep", "x")
                .lines()
                .get(0))
        .isEqualTo("x,prediction,q_0.1,q_0.5,q_0.9");
  }
}
