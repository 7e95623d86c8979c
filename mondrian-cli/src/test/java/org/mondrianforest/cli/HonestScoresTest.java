package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The score from training is for new rows, where copies, groups or time would flatter it. */
class HonestScoresTest extends TrainingFixture {
  private JsonNode evaluate(Path table) {
    return Run.of("evaluate", model, table, "--interval", 0.9, "--json").json();
  }

  private static List<String> repeated(List<String> rows, int times) {
    return Collections.nCopies(times, rows).stream().flatMap(List::stream).toList();
  }

  private List<String> noise(int count) {
    return Generated.rows(
        count, row -> List.of(data.uniform(), data.uniform(), data.uniform(), data.normal()));
  }

  @ParameterizedTest
  @CsvSource({"300, auto", "300, plain", "3000, auto"})
  void copiesOfCoinFlipsScoreAsChance(int count, String method) {
    List<String> flips =
        Generated.rows(
            count,
            row -> List.of(data.uniform(), data.uniform(), data.uniform(), "k" + data.below(2)));
    Run run = train(data.table("a,b,c,y", repeated(flips, 3)), "--json", "--method", method);

    assertThat(run.err()).contains("copies are held out together");
    assertThat(run.json().get("scored_by").asText()).isEqualTo("distinct rows");
    assertThat(run.json().get("accuracy").asDouble())
        .isCloseTo(0.5, within(3 * 0.5 / Math.sqrt(run.json().get("scored_rows").asInt())));
  }

  @Test
  void copiesOfNumbersGetIntervalsThatCover() {
    JsonNode score = train(data.table("a,b,c,y", repeated(noise(300), 3)), "--json").json();
    JsonNode fresh = evaluate(data.table("a,b,c,y", noise(1000)));

    assertThat(score.get("r2").asDouble()).isBetween(-0.15, 0.05);
    assertThat(fresh.get("r2").asDouble()).isGreaterThan(-0.15);
    assertThat(fresh.get("coverage").asDouble()).isBetween(0.84, 0.96);
  }

  @Test
  void copiesThatComeByUpdateDoNotNarrowTheIntervals() {
    List<String> rows = noise(200);
    train(data.table("a,b,c,y", rows)).ok();
    Run.of("update", model, data.table("a,b,c,y", repeated(rows, 2)), "--model", model).ok();

    assertThat(evaluate(data.table("a,b,c,y", noise(1000))).get("coverage").asDouble())
        .isGreaterThan(0.83);
  }

  @Test
  void anOversampledClassIsFoundThoughItIsSmall() {
    IntFunction<List<?>> common =
        row -> List.of(data.uniform(), data.uniform(), data.uniform(), "no");
    List<String> rows = new ArrayList<>(Generated.rows(1500, common));
    rows.addAll(
        repeated(
            Generated.rows(
                12, row -> List.of(data.uniform(), data.uniform(), data.uniform(), "yes")),
            5));

    assertThat(train(data.table("a,b,c,y", rows), "--json").json().get("scored_rows").asInt())
        .isEqualTo(1512);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6, 12})
  void rowsThatRepeatByNatureKeepTheirScore(int levels) {
    Path table =
        data.table(
            "a,b,c,twice_c,y",
            1200,
            row -> {
              int a = data.below(levels);
              int b = data.below(levels);
              int c = data.below(levels);
              return List.of("a" + a, b, c, 2 * c, "k" + (2 * c / levels + 2 * b / levels) % 2);
            });
    Run run = train(table, "--json");

    assertThat(run.err()).isEmpty();
    assertThat(run.json().get("scored_by").asText()).isEqualTo("rows");
    assertThat(run.json().get("accuracy").asDouble()).isGreaterThan(0.9);
    assertThat(Run.of("evaluate", model, table).ok().err().contains("optimistic"))
        .isEqualTo(levels == 12);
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

  @ParameterizedTest
  @CsvSource({"auto, 0", "auto, 4", "plain, 4", "star, 4"})
  void theScoreOfGroupsIsThatOfNewGroups(String method, double slope) {
    Run run = train(sites(100, 8, slope), "--group", "site", "--method", method, "--json");
    JsonNode fresh = evaluate(sites(400, 4, slope));

    assertThat(run.err()).isEmpty();
    assertThat(run.json().get("scored_by").asText()).isEqualTo("groups");
    // Every effect has a size of 1, so only the fit varies: by about 0.05 from 100 groups.
    assertThat(run.json().get("rmse").asDouble())
        .isCloseTo(fresh.get("rmse").asDouble(), within(0.15));
    assertThat(fresh.get("rmse").asDouble()).isLessThan(1.2);
    assertThat(fresh.get("coverage").asDouble()).isGreaterThan(0.85);
  }

  @Test
  void groupsAreNotedEvenWhereTheirColumnIsIgnored() {
    Path table = sites(100, 8, 0);

    assertThat(train(table).ok().err()).containsOnlyOnce("note:").contains("'site'", "--group");
    assertThat(train(table, "--ignore", "site").ok().err()).contains("'site'", "--group");
  }

  @Test
  void groupsAreNotedWhereTheTargetIsSkewedAndNoisy() {
    double[] effects = DoubleStream.generate(data::normal).limit(160).toArray();
    Path table =
        data.table(
            "patient,x,y",
            800,
            row -> {
              double x = data.uniform();
              return List.of(
                  "P" + row % 160, x, Math.exp(effects[row % 160] / 2 + x + 0.3 * data.normal()));
            });

    assertThat(train(table).ok().err()).contains("'patient'", "--group");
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

  private List<String> days(int from, int count) {
    return Generated.rows(
        count,
        row ->
            List.of(
                LocalDate.of(2020, 1, 1).plusDays((long) from + row),
                data.uniform(),
                100 + (from + row) / 2.0 + 5 * data.normal()));
  }

  @Test
  void theScoreByTimeIsThatOfTheEarlierRowsOnTheLater() {
    List<String> rows = days(0, 500);
    train(data.table("date,x,y", rows.subList(0, 400)), "--time", "date").ok();
    double expected =
        evaluate(data.table("date,x,y", rows.subList(400, 500))).get("rmse").asDouble();
    JsonNode score =
        train(data.table("date,x,y", Lists.reverse(rows)), "--time", "date", "--json").json();

    assertThat(score.get("scored_by").asText()).isEqualTo("time");
    assertThat(score.get("rmse").asDouble()).isCloseTo(expected, within(1e-9));
    assertThat(score.get("r2").asDouble()).isNegative();
    assertThat(score.get("rows").asInt()).isEqualTo(500);
    assertThat(evaluate(data.table("date,x,y", days(500, 120))).get("coverage").asDouble())
        .isGreaterThan(0.85);
  }

  @Test
  void aRisingSeriesIsNotedAndItsLaterDatesAreWarnedOf() {
    assertThat(train(data.table("date,x,y", days(0, 500))).ok().err())
        .containsOnlyOnce("note:")
        .contains("'date'", "--time");
    assertThat(Run.of("predict", model, data.table("date,x,y", days(520, 30))).ok().err())
        .containsOnlyOnce("warning:")
        .contains("30 rows", "past the training range, in date");
  }

  @Test
  void anOrdinaryTableWithDatesAndCustomersGetsNoNote() {
    Path table =
        data.table(
            "date,customer,town,x,y",
            900,
            row -> {
              double x = data.uniform();
              int town = data.below(40);
              return List.of(
                  LocalDate.of(2020, 1, 1).plusDays(row),
                  "c" + data.below(200),
                  "t" + town,
                  x,
                  5 * x + town % 4 + data.normal());
            });

    assertThat(train(table).ok().err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"group", "copies"})
  void aTablePastItsBudgetIsScoredHonestlyToo(String kind) {
    boolean grouped = kind.equals("group");
    Path table = grouped ? sites(700, 20, 0) : data.table("site,b,c,y", repeated(noise(5000), 3));
    JsonNode score =
        (grouped
                ? train(table, "--memory", "2M", "--json", "--group", "site")
                : train(table, "--memory", "2M", "--json"))
            .json();

    assertThat(score.get("form").asText()).isEqualTo("cells");
    assertThat(score.get("rows").asInt()).isEqualTo(grouped ? 14_000 : 15_000);
    assertThat(score.get("r2").asDouble()).isBetween(-0.3, 0.05);
    assertThat(
            evaluate(grouped ? sites(500, 2, 0) : data.table("site,b,c,y", noise(1000)))
                .get("coverage")
                .asDouble())
        .isGreaterThan(0.85);
  }

  @Test
  void aColumnThatGivesTheTargetAwayIsNoted() {
    Path numbers =
        data.table(
            "x,log_y,y",
            300,
            row -> {
              double log = data.normal();
              return List.of(data.uniform(), log, Math.exp(log));
            });
    Path classes =
        data.table(
            "x,code,y",
            300,
            row -> {
              int label = data.below(3);
              return List.of(data.uniform(), "code" + label, "k" + label);
            });

    assertThat(train(numbers).ok().err())
        .contains("column 'log_y' alone predicts 'y' almost perfectly");
    assertThat(train(classes).ok().err())
        .contains("column 'code' alone predicts 'y' almost perfectly");
  }

  @Test
  void anUnnamedFirstColumnThatCountsTheRowsIsLeftOut() {
    Path table =
        data.table("", 200, row -> List.of(row + 1, data.uniform(), data.uniform(), row / 100));
    Run run = Run.of("train", table, "--target", 4, "--trees", 20, "--json");

    assertThat(run.err()).contains("ignoring 1 column of identifiers: 1");
    assertThat(run.json().get("accuracy").asDouble()).isLessThan(0.5 + 3 * 0.5 / Math.sqrt(200));
  }
}
