package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Groups, time and identifiers on the command line. */
class GroupOptionsTest extends TrainingFixture {
  private JsonNode evaluate(Path table) {
    return Run.of("evaluate", model, table, "--interval", 0.9, "--json").json();
  }

  private List<String> noise(int count) {
    return Generated.rows(
        count, row -> List.of(data.uniform(), data.uniform(), data.uniform(), data.normal()));
  }

  /** Each site has a place and an effect of its own. Only x says anything about a new site. */
  private Path sites(int count, int each, double slope) {
    List<String> rows = new ArrayList<>();
    for (int site = 0; site < count; site++) {
      String name = "S" + data.below(1 << 30) + "," + data.uniform() + "," + data.uniform();
      double effect = 2 * data.below(2) - 1;
      rows.addAll(
          Generated.rows(
              each,
              row -> {
                double x = data.uniform();
                return List.of(name, x, effect + slope * x + data.normal() / 10);
              }));
    }
    return data.table("site,lat,lon,x,y", rows);
  }

  @Test
  void groupsSurviveEditsOrAreAskedForByName() {
    Path table = sites(60, 5, 2);
    assertThat(train(table, "--group", "site").ok().out())
        .contains("each group of 'site' held out whole")
        .containsPattern("site +group");
    Path nameless = data.table("lat,lon,x,y", noise(5));

    assertThat(Run.of("predict", model, nameless).lines()).hasSize(6);
    assertThat(
            Run.of("train", sites(60, 5, 2), "--like", model, "--json")
                .json()
                .get("scored_by")
                .asText())
        .isEqualTo("groups");
    Run.of("update", model, nameless, "--model", model).failsWith(1, "'site'", "--group");
    assertThat(
            Run.of("update", model, sites(60, 5, 2), "--model", model, "--json")
                .json()
                .get("group")
                .asText())
        .isEqualTo("site");
    assertThat(evaluate(sites(300, 3, 2)).get("coverage").asDouble()).isGreaterThan(0.85);
    Run.of("forget", model, table, "--model", model, "--refit").ok();
    assertThat(Run.of("inspect", model, "--json").json().get("group").asText()).isEqualTo("site");
  }

  @Test
  void whatCannotHoldIsRefusedByName() {
    Path table = sites(20, 3, 0);

    train(table, "--group", "site", "--time", "x").failsWith(2, "--group", "--time");
    train(table, "--group", "y").failsWith(2, "--group", "target");
    train(table, "--time", "site").failsWith(1, "--time", "'site'");
    train(table, "--time", "x", "--ignore", "x").failsWith(2, "--time", "stays an input");
    train(table, "--time", "x", "--method", "star", "--strict")
        .failsWith(2, "--time", "strict STAR");
    train(sites(1, 30, 0), "--group", "site").failsWith(1, "--group", "two values");
  }

  @Test
  void anUnnamedFirstColumnThatCountsTheRowsIsLeftOut() {
    Path table =
        data.table("", 200, row -> List.of(row + 1, data.uniform(), data.uniform(), row / 100));
    Run run = Run.of("train", table, "--target", 4, "--trees", 20, "--json");

    assertThat(run.err()).contains("ignoring 1 column of identifiers: 1");
    assertThat(run.json().get("accuracy").asDouble()).isLessThan(0.5 + 3 * 0.5 / Math.sqrt(200));
  }

  @Test
  void aNoteNamesTheOptionThatWouldHelp() {
    assertThat(train(sites(100, 8, 0)).ok().err())
        .containsOnlyOnce("note:")
        .contains("'site'", "--group");
  }
}
