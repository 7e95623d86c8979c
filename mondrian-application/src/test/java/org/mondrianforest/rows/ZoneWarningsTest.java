package org.mondrianforest.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;

class ZoneWarningsTest {
  private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");
  private static final String WARNING = "column 'at' is all in UTC";

  private static Table rows(Function<Instant, Object> spelling) {
    return Table.ofMaps(
        IntStream.range(0, 40)
            .mapToObj(
                row ->
                    Map.of(
                        "at",
                        spelling.apply(Instant.ofEpochSecond(1_700_000_000L + 900_000L * row)),
                        "y",
                        row % 7 / 2.0))
            .toList());
  }

  private static Model fit(Table table) {
    return Model.trainer().trees(2).keepIdentifiers(true).fit(table, "y");
  }

  private static String notes(Model model, Table table) {
    return Logged.of(() -> Predictions.of(model).on(table)).notes();
  }

  @Test
  void aModelOfLocalTimesWarnsOfInstantsAndOfNothingElse() {
    Table local = rows(at -> at.atZone(NEW_YORK));
    Model model = fit(local);

    assertThat(notes(model, rows(at -> at))).contains(WARNING);
    assertThat(notes(model, rows(Instant::toString))).contains(WARNING);
    assertThat(Logged.of(() -> model.update(rows(at -> at))).notes()).contains(WARNING);
    assertThat(notes(model, local)).isEmpty();
    assertThat(notes(model, rows(at -> at.atZone(NEW_YORK).toLocalDateTime()))).isEmpty();
  }

  @Test
  void aModelOfInstantsDoesNot() {
    assertThat(notes(fit(rows(at -> at)), rows(at -> at))).isEmpty();
  }
}
