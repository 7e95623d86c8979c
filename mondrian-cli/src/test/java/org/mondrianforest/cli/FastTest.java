package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model of {@code train --fast} is smaller, and can do all that the default's can. */
class FastTest extends TrainingFixture {

  /** The noise has a standard deviation of 1, and the signal one of 4. */
  private Path table(int rows) {
    return data.table(
        "a,b,c,y",
        rows,
        row -> {
          double a = data.uniform();
          double b = data.uniform();
          int c = data.below(12);
          return List.of(a, b, "c" + c, 10 * Math.sin(3 * a * b) + c * 0.7 + data.normal());
        });
  }

  @ParameterizedTest
  @CsvSource({"1000, 2G", "12000, 2G", "12000, 400K"})
  void itsScoreAndItsIntervalsHoldOnNewRows(int rows, String memory) {
    JsonNode trained =
        Run.of(
                "train",
                table(rows),
                "--target",
                "y",
                "--fast",
                "--memory",
                memory,
                "--model",
                model,
                "--json")
            .json();
    JsonNode fresh = Run.of("evaluate", model, table(4000), "--interval", 0.9, "--json").json();

    assertThat(trained.get("trees").asInt()).isEqualTo(8);
    assertThat(fresh.get("rmse").asDouble()).isLessThan(1.25);
    // The standard error of a score on 1,000 rows is 0.025, and that of its coverage 0.01.
    assertThat(trained.get("rmse").asDouble()).isCloseTo(fresh.get("rmse").asDouble(), within(0.1));
    assertThat(fresh.get("coverage").asDouble()).isBetween(0.87, 0.94);
  }

  @Test
  void itsColumnsAreAsImportantWithoutItsRows() {
    Path table = table(6000);

    train(table, "--fast").ok();
    JsonNode withRows = Run.of("inspect", model, "--json").json().get("columns");
    train(table, "--fast", "--no-rows").ok();

    assertThat(withRows).hasSize(3);
    assertThat(Run.of("inspect", model, "--json").json().get("columns")).isEqualTo(withRows);
  }

  @Test
  void itStaysFastThroughItsFileAndARefit() {
    Path known = table(200);
    Path more = table(100);
    Run.of("train", known, "--target", "y", "--fast", "--trees", 5, "--model", model).ok();
    Path refitted = folder.resolve("refitted");
    Path updated = folder.resolve("updated");
    Run.of("update", model, more, "--model", updated).ok();
    Run.of("forget", updated, known, "--refit", "--model", refitted).ok();

    assertThat(Run.of("inspect", refitted).ok().out())
        .contains("auto, fast", "5 trees", "100 rows");
  }

  @Test
  void forgettingNewRowsUndoesLearningThem() {
    Path known = table(10_000);
    Path more = table(50);
    Run.of("train", known, "--target", "y", "--fast", "--model", model).ok();
    Path updated = folder.resolve("updated");
    Path restored = folder.resolve("restored");
    Run.of("update", model, more, "--model", updated).ok();
    Run.of("forget", updated, more, "--model", restored).ok();

    assertThat(Run.of("predict", restored, more).lines())
        .isEqualTo(Run.of("predict", model, more).lines())
        .isNotEqualTo(Run.of("predict", updated, more).lines());
  }

  @Test
  void itIsOnlyForTheDefaultMethod() {
    Run.of("train", table(50), "--target", "y", "--fast", "--method", "star")
        .failsWith(2, "--fast is for the default method");
  }
}
