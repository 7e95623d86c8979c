package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Scoring a model on rows that it has learned. */
class OverlapTest extends TrainingFixture {
  private List<String> line(int count) {
    return Generated.rows(
        count,
        row -> {
          double x = data.uniform();
          return List.of(x, data.uniform(), 100 * x + data.normal());
        });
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
}
