package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RuleOptionsTest extends TrainingFixture {
  private Path policies() {
    return data.table(
        "x,note,years,y",
        300,
        row -> {
          double x = data.uniform();
          double years = 1 + data.uniform();
          String note =
              List.of("<cautious>", "<reckless>").get(row % 2) + " w" + row % 37 + " v" + row % 41;
          return List.of(x, note, years, row == 5 ? 1e6 : years * (1 + x + 3 * (row % 2)));
        });
  }

  @Test
  void theSummaryAndItsJsonShowTheRules() {
    Path rows = policies();

    Run text =
        train(rows, "--fast", "--increasing", "x", "--exposure", "years", "--text", "note").ok();
    JsonNode json = Run.of("inspect", model, "--json").ok().json();

    assertThat(text.out())
        .containsPattern("(?s)Increasing +x.*note +text.*years +exposure.*Poisson deviance");
    assertThat(text.err()).contains("line 7 (", "--keep-outliers");
    assertThat(json.at("/text/0").asText()).isEqualTo("note");
    assertThat(json.get("poisson_deviance").asDouble())
        .isBetween(1e-9, json.at("/baseline/poisson_deviance").asDouble() / 10);
    assertThat(train(rows, "--fast", "--keep-outliers", "--json").ok().json().get("rows").asInt())
        .isEqualTo(300);
  }

  @Test
  void theReportShowsTheWordsThatMatterAndAMonotoneColumn() throws IOException {
    Path rows = policies();
    Path page = folder.resolve("report.html");
    train(rows, "--fast", "--increasing", "x").ok();

    Run.of("report", model, rows, "--output", page).ok();

    assertThat(Files.readString(page))
        .containsPattern("(?s)The words that matter.*?</tr>\\s*<tr><td>(reckless|cautious)</td>")
        .contains("The effect of x")
        .doesNotContain("<reckless>");
  }
}
