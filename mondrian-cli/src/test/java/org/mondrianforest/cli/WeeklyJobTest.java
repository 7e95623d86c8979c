package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** The commands of a model's life, one after another. */
class WeeklyJobTest extends TrainingFixture {
  private static final String HEADER = "customer,store,price,y";

  private int customers;

  private Path week(int count, String... stores) {
    return data.table(
        HEADER,
        count,
        row -> {
          String store = stores[row % stores.length];
          double price = data.uniform();
          return List.of(
              "00" + customers++ / 2,
              store,
              price,
              100 * store.length() - 30 * price + data.normal());
        });
  }

  private String report(Path rows) throws IOException {
    Path page = folder.resolve("report.html");
    Run.of("report", model, rows, "--output", page).ok();
    return Files.readString(page);
  }

  @Test
  void anUpdateIsScoredFirstAndCanRefit() {
    train(week(200, "A", "BB"), "--id", "customer", "--fast").ok();
    Path second = week(90, "A", "BB", "CCCC");

    Run update = Run.of("update", model, second, "--model", folder.resolve("plain")).ok();
    Run refit = Run.of("update", model, second, "--model", model, "--refit", "--json").ok();

    assertThat(update.out())
        .containsPattern(
            "(?s)Score on 90 new rows.*New rows +At training\\RRMSE +1\\d\\d.*290 rows");
    assertThat(update.err()).containsOnlyOnce("--refit").contains("'CCCC'");
    assertThat(refit.err()).doesNotContain("--refit");
    assertThat(refit.json().at("/new_rows/rmse").asDouble()).isGreaterThan(100);
    assertThat(refit.json().at("/at_training/rmse").asDouble()).isBetween(0.5, 8.0);
    assertThat(refit.json().get("rmse").asDouble()).isBetween(0.5, 8.0);
  }

  @Test
  void aTargetWithADecimalCommaIsHeldOutAsAPlainNumber() throws IOException {
    Path file = folder.resolve("held.csv");

    train(
            data.table("x;y", 20, row -> List.of(row * row + ";" + row, 5)),
            "--fast",
            "--held-out",
            file)
        .ok();

    assertThat(Files.readAllLines(file).get(2)).startsWith("3,1.5,");
  }

  @Test
  void aCustomerIsForgottenByAKeyAsItWasWritten() {
    train(week(60, "A", "BB"), "--id", "customer", "--fast").ok();

    Run.fed("customer\n7\n", "forget", model, "-", "--model", model)
        .failsWith(1, "no row whose 'customer' is 7");
    assertThat(Run.fed("customer\n007\n", "forget", model, "-", "--model", model).ok().out())
        .contains("58 rows");
  }

  @Test
  void inspectShowsTheScoresAndWhereAModelCameFrom() {
    JsonNode trained =
        train(week(60, "A", "BB"), "--fast", "--tag", "job=weekly", "--tag", "query=a=b", "--json")
            .json();

    JsonNode json = Run.of("inspect", model, "--json").json();

    trained.forEachEntry((field, value) -> assertThat(json.get(field)).as(field).isEqualTo(value));
    assertThat(json.get("tags")).hasToString("{\"job\":\"weekly\",\"query\":\"a=b\"}");
    assertThat(Run.of("inspect", model).ok().out())
        .contains(
            "job=weekly", json.get("fingerprint").asText(), Run.of("--version").out().strip());
  }

  @Test
  void theHeldOutFileHasALineForEachRow() throws IOException {
    Path file = folder.resolve("held.csv");
    Path rows = week(60, "A", "BB");

    train(rows, "--fast", "--id", "customer", "--held-out", file).ok();

    assertThat(Files.readAllLines(file))
        .hasSize(61)
        .startsWith("line,customer,actual,prediction")
        .last()
        .asString()
        .startsWith("61,0029,");
    train(rows, "--held-out", rows).failsWith(2, "also an input");
    train(rows, "--held-out", model).failsWith(2, "also an input");
  }

  @Test
  void driftAndTheReportNeedNoTarget() throws IOException {
    train(week(300, "A", "BB"), "--id", "customer", "--fast").ok();
    Path rows =
        data.table(
            "store,price", 300, row -> List.of(row % 2 == 0 ? "A" : "BB", data.uniform() / 2));

    JsonNode json = Run.of("drift", model, rows, "--json").json();

    assertThat(json.get("drifted").asBoolean()).isTrue();
    assertThat(
            json.get("columns")
                .valueStream()
                .map(column -> column.get("name").asText() + column.get("drifted")))
        .containsExactly("pricetrue", "storefalse");
    assertThat(json.at("/columns/0/distance").asDouble()).isCloseTo(0.5, within(0.1));
    assertThat(Run.of("drift", model, rows).lines().get(0))
        .startsWith("1 column has drifted in these 300 rows: price.");
    assertThat(report(rows))
        .contains("1 column has drifted", "How the answers are spread", "held out at training")
        .doesNotContain("NaN");
  }

  @Test
  void theReportNamesItsWorstRowsAndPlotsTime() throws IOException {
    IntFunction<List<?>> cells =
        row ->
            List.of(
                "k" + row, LocalDate.of(2024, 1, 1).plusDays(row), row % 7 + data.normal() / 10);
    train(data.table("key,day,y", 200, cells), "--fast", "--id", "key", "--time", "day").ok();
    List<String> rows = new ArrayList<>(Generated.rows(50, row -> cells.apply(200 + row)));
    rows.set(10, "typo,2024-07-29,999");

    assertThat(report(data.table("key,day,y", rows)))
        .contains("Actual and predicted over time", "The error over time")
        .containsPattern("<td>12</td>\\s*<td>typo</td>\\s*<td>999</td>");
  }
}
