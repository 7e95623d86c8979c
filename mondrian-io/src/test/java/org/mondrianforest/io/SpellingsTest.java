package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Typing;
import org.mondrianforest.model.Model;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.state.ModelState;

class SpellingsTest {
  private static List<List<Object>> table(int rows) {
    Random random = new Random(rows);
    List<List<Object>> table =
        new ArrayList<>(List.of(List.of("price", "units", "città", "paid", "day", "y")));
    while (table.size() <= rows) {
      table.add(
          List.of(
              random.nextInt(8) == 0
                  ? Optional.empty()
                  : BigDecimal.valueOf(random.nextInt(900_000) - 100_000L, 2),
              BigDecimal.valueOf(random.nextInt(5000)),
              List.of("Zürich", "New York", "a;b", "Paris, TX").get(random.nextInt(4)),
              table.size() % 2 == 0,
              LocalDate.of(2023, 1 + random.nextInt(12), 1 + random.nextInt(rows < 20 ? 12 : 28)),
              "class" + table.size() % 3));
    }
    return table;
  }

  private static byte[] model(TableFile file) throws IOException {
    // All but the note of how the file was written.
    ModelState state = Model.trainer().lifetime(3).trees(2).threads(1).fit(file, "Y").state();
    ColumnRoles roles = state.roles();
    return Texts.bytes(
        Model.of(
            new ModelState(
                roles.with(ParseHints.NONE, roles.booleanColumns()),
                state.config(),
                state.recipe(),
                state.encoding(),
                state.contents(),
                state.metadata()),
            1));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 60})
  void everySpellingGivesOneModelOrNamesARealAmbiguity(int rows) throws IOException {
    List<List<Object>> table = table(rows);
    String clean =
        table.stream()
            .map(
                row ->
                    row.stream()
                        .map(cell -> cell instanceof Optional ? "" : "\"" + cell + "\"")
                        .collect(Collectors.joining(",")))
            .collect(Collectors.joining("\n"));
    byte[] expected = model(Texts.file(clean));
    int refused = 0;
    for (int seed = 0; seed < 300; seed++) {
      byte[] saved = new Spelling(seed).save(table);
      try {
        assertThat(model(Texts.file(saved))).as("seed %s", seed).isEqualTo(expected);
      } catch (DataException e) {
        assertThat(e).as("seed %s", seed).hasMessageContainingAll("column 'day'", "dayFirst(true)");
        assertThat(
                List.of(
                    model(Texts.file(saved).dayFirst(true)),
                    model(Texts.file(saved).dayFirst(false))))
            .contains(expected);
        refused++;
      }
    }
    // Only the small table has no day above 12.
    assertThat(refused > 0).isEqualTo(rows < 20);
  }

  @Test
  void damagedTablesEndInATableOrInOurOwnError() throws IOException {
    byte[] noise = ",;\t|\" \r\n.-e0123456789{}[]:/%$\u00ff\0".getBytes(ISO_8859_1);
    int tables = 0;
    for (int seed = 0; seed < 2500; seed++) {
      Random random = new Random(seed);
      byte[] bytes =
          seed % 10 == 0
              ? FormatsTest.workbook()
              : seed % 10 == 1
                  ? "{\"a\":1,\"b\":{\"c\":[1]}}\n{\"a\":null}\n".getBytes(UTF_8)
                  : new Spelling(seed).save(table(random.nextInt(5)));
      for (int i = random.nextInt(8); i >= 0; i--) {
        bytes[random.nextInt(bytes.length)] = noise[random.nextInt(noise.length)];
      }
      TableFile file =
          Texts.file(
                  random.nextInt(4) == 0
                      ? Arrays.copyOf(bytes, random.nextInt(bytes.length))
                      : bytes)
              .skipBadRows(seed % 3 == 0);
      Typing typing = Typing.inferred().expecting("y");
      Throwable thrown =
          catchThrowable(
              seed % 4 == 0 ? () -> file.follow(typing, part -> {}) : () -> file.read(typing));
      assertThat(thrown == null || thrown instanceof DataException)
          .as("seed %s: %s", seed, thrown == null ? "" : Throwables.getStackTraceAsString(thrown))
          .isTrue();
      tables += thrown == null ? 1 : 0;
    }
    assertThat(tables).isBetween(250, 2250);
  }
}
