package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.io.TableFile;
import org.mondrianforest.model.Explanations;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;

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
  void theFiguresOfARankingCountTiesAndWeights() {
    // The model gives "yes" the probabilities 1/4 and 3/4, at the two values of x.
    Run.fed(
            "x,w,y\n0,3,no\n0,1,yes\n1,1,no\n1,3,yes\n",
            "train",
            "-",
            "--target",
            "y",
            "--weight",
            "w",
            "--lifetime",
            "Infinity",
            "--model",
            model)
        .ok();
    String rows = "x,w,y\n1,2,yes\n1,1,no\n0,1,yes\n0,4,no\n";
    JsonNode json = Run.fed(rows, "evaluate", model, "-", "--json").json();

    assertThat(json.get("auc").asDouble())
        .isCloseTo((2 * 4 + 2 * 0.5 + 4 * 0.5) / 15, within(1e-12));
    assertThat(json.get("average_precision").asDouble())
        .isCloseTo(2.0 / 3 * 2 / 3 + 1.0 / 3 * 3 / 8, within(1e-12));
    assertThat(json.at("/classes/1/f1").asDouble()).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(
            Run.fed(rows, "evaluate", model, "-", "--json", "--threshold", 0.25)
                .json()
                .get("accuracy")
                .asDouble())
        .isEqualTo(3.0 / 8);
  }

  @Test
  void quantilesHoldTheirSharesWhereTheSpreadGrowsAndIsSkewed() {
    IntFunction<List<?>> skewed =
        row -> {
          double x = data.uniform();
          return List.of(x, 2 * x + (0.2 + x) * Math.exp(0.7 * data.normal()));
        };
    Run.of(
            "train",
            data.table("x,y", 6000, skewed),
            "--target",
            "y",
            "--trees",
            20,
            "--model",
            model)
        .ok();
    Run run =
        Run.of(
            "predict",
            model,
            data.table("x,y", 6000, skewed),
            "--quantiles",
            "0.9,0.1,0.5",
            "--keep",
            "x,y");
    double[] x = run.numbers("x");
    double[] y = run.numbers("y");
    double[] below = new double[x.length];

    assertThat(run.lines().get(0)).isEqualTo("x,y,prediction,q_0.1,q_0.5,q_0.9");
    for (double share : new double[] {0.1, 0.5, 0.9}) {
      double[] quantiles = run.numbers("q_" + share);
      for (boolean low : new boolean[] {true, false}) {
        assertThat(
                IntStream.range(0, x.length)
                    .filter(row -> (x[row] < 0.5) == low)
                    .mapToDouble(row -> y[row] <= quantiles[row] ? 1 : 0)
                    .average()
                    .orElseThrow())
            .isCloseTo(share, within(0.04));
      }
      for (int row = 0; row < x.length; row++) {
        assertThat(quantiles[row]).isGreaterThanOrEqualTo(below[row]);
      }
      below = quantiles;
    }
  }

  @ParameterizedTest
  @MethodSource("org.mondrianforest.cli.ReleasedTest#models")
  void theBaseAndTheEffectsAddUpForEveryMethodAndForm(Path file) {
    Model saved = ModelFiles.read(file);
    Table rows =
        TableFile.of(file.resolveSibling("new.csv"))
            .read(saved.state().roles().typing(saved.schema()))
            .slice(0, 2);
    Table explained = Explanations.of(saved).on(rows);

    assertThat(explained.columns()).hasSize(3 + saved.schema().fields().size());
    assertThat(
            explained.columns().stream()
                .skip(2)
                .mapToDouble(column -> ((NumberColumn) column).get(1))
                .sum())
        .isCloseTo(((NumberColumn) explained.column("value")).get(1), within(1e-9));
    assertThat(explained.column("prediction").text(1))
        .isEqualTo(Predictions.of(saved).on(rows).column("prediction").text(1));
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
}
