package org.mondrianforest.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.io.TableFile;
import org.mondrianforest.io.report.JsonReports;
import org.mondrianforest.model.Explanations;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Threshold;

class InvocationsTest {
  private static final int ROWS = 200;
  private static final String CSV =
      "size,shop,day\n0.25,a,2024-03-01\n,\"b \"\"2\"\"\",2024-04-02\n";
  private static final String RECORDS =
      "'dataframe_records': [{'size': 0.25, 'shop': 'a', 'day': '2024-03-01', 'other': [1]},"
          + " {'size': null, 'shop': 'b \\'2\\'', 'day': '2024-04-02T00:00:00.000'}]";

  @TempDir static Path folder;
  private static Model regressor;
  private static Model classifier;
  private static Client numbers;
  private static Client classes;

  @BeforeAll
  static void start() {
    double[] sizes = new Random(1).doubles(ROWS).toArray();
    Column size = NumberColumn.of("size", sizes);
    Column shop = CategoryColumn.of("shop", ROWS, row -> row % 2 == 0 ? "a" : "b \"2\"");
    Column day = NumberColumn.ofDates("day", new Random(2).doubles(ROWS, 1.7e9, 1.72e9).toArray());
    double[] y = IntStream.range(0, ROWS).mapToDouble(row -> 5 * sizes[row] + row % 2).toArray();
    regressor =
        Model.trainer()
            .trees(5)
            .validate(true)
            .fit(Table.of(size, shop, day, NumberColumn.of("y", y)), "y");
    classifier =
        Model.trainer()
            .trees(5)
            .validate(true)
            .fit(
                Table.of(
                    size,
                    shop,
                    day,
                    CategoryColumn.of("y", ROWS, row -> y[row] > 4 ? "high" : "low")),
                "y");
    numbers = serve(regressor);
    classes = serve(classifier);
  }

  private static Client serve(Model model) {
    Path file = folder.resolve(model.task().name());
    ModelFiles.write(model, file);
    return new Client(ModelServer.of(file).port(0).start());
  }

  @AfterAll
  static void stop() {
    numbers.server().close();
    classes.server().close();
  }

  private static TableFile rows() {
    return TableFile.of("rows", new ByteArrayInputStream(CSV.getBytes(UTF_8)));
  }

  private static void assertHas(JsonNode predictions, Table expected) {
    assertThat(predictions).hasSize(expected.rows());
    for (Column column : expected.columns()) {
      for (int row = 0; row < expected.rows(); row++) {
        JsonNode value = predictions.get(row).get(column.name());
        assertThat(value.isNumber() ? NumberColumn.spell(value.asDouble()) : value.asText())
            .as(column.name())
            .isEqualTo(column.text(row));
      }
    }
  }

  @Test
  void recordsSplitAndCsvAllGetTheAnswersOfPredict() {
    String split =
        "{'dataframe_split': {'index': [7, 8], 'columns': ['day', 'shop', 'size'], 'data':"
            + " [['2024-03-01', 'a', '0.25'], ['2024-04-02', 'b \\'2\\'', NaN]]}}";
    Map.of(regressor, numbers, classifier, classes)
        .forEach(
            (model, client) -> {
              Table expected = Predictions.of(model).on(rows());
              assertHas(client.post("{" + RECORDS + "}").predictions(), expected);
              assertHas(client.post(split).predictions(), expected);
              assertHas(
                  client.post("text/csv; charset=\"UTF-8\"", CSV.getBytes(UTF_8)).predictions(),
                  expected);
            });
  }

  @Test
  void paramsAddTheColumnsOfPredictAndExplain() {
    JsonNode ranges =
        numbers
            .post(
                "{"
                    + RECORDS
                    + ", 'params': {'interval': 0.8, 'quantiles': [0.1, 0.5], 'explain': true}}")
            .predictions();
    JsonNode decided =
        classes
            .post("{" + RECORDS + ", 'params': {'interval': 0.9, 'threshold': 0, 'explain': true}}")
            .predictions();

    assertHas(
        ranges, Predictions.of(regressor).withInterval(0.8).withQuantiles(0.1, 0.5).on(rows()));
    assertHas(ranges, Explanations.of(regressor).on(rows()));
    assertHas(
        decided,
        Predictions.of(classifier).withInterval(0.9).withThreshold(Threshold.of(0)).on(rows()));
    assertThat(decided.get(0).get("prediction").asText()).isEqualTo("high");
    assertThat(decided.get(0).get("value")).isEqualTo(decided.get(0).get("p_high"));
    assertHas(
        classes.post("{" + RECORDS + ", 'params': {'explain': 'high'}}").predictions(),
        Explanations.of(classifier).forClass("high").on(rows()));
  }

  @Test
  void timesInUtcGetAWarningFromAModelOfLocalTimes() {
    List<Map<String, Object>> rows =
        IntStream.range(0, 50)
            .mapToObj(
                row ->
                    Map.<String, Object>of(
                        "at",
                        Instant.ofEpochSecond(1_700_000_000L + 900_000L * row)
                            .atZone(ZoneId.of("America/New_York")),
                        "y",
                        row % 7 / 2.0))
            .toList();
    Path file = folder.resolve("local");
    ModelFiles.write(
        Model.trainer().trees(2).keepIdentifiers(true).fit(Table.ofMaps(rows), "y"), file);
    try (ModelServer server = ModelServer.of(file).port(0).start()) {
      Client client = new Client(server);

      assertThat(client.post("{'dataframe_records': [{'at': '2024-03-01T14:00:00.000Z'}]}").body())
          .contains("predictions", "all in UTC");
      assertThat(client.post("{'dataframe_records': [{'at': '2024-03-01T09:00:00-05:00'}]}").body())
          .contains("predictions")
          .doesNotContain("warnings");
    }
  }

  @Test
  void noRowsGetNoAnswers() {
    assertThat(
            numbers
                .post("{'dataframe_records': [], 'params': {'interval': 0.9, 'explain': true}}")
                .predictions())
        .isEmpty();
    assertThat(classes.post("text/csv", "size,shop,day\n".getBytes(UTF_8)).predictions()).isEmpty();
  }

  @Test
  void unusualRowsAreToldToTheClientAndCountedByColumn() {
    String row = "{'size': 900, 'shop': 'new', 'day': '2024-03-01'}";
    Client.Answer answer = classes.post("{'dataframe_records': [" + row + ", " + row + "]}");

    assertThat(answer.json().get("warnings"))
        .map(JsonNode::asText)
        .anyMatch(text -> text.contains("'new' in column 'shop'"));
    assertThat(classes.get("/metrics").body())
        .contains(
            "mondrian_unusual_rows_total{column=\"shop\",kind=\"unseen_category\"} 2\n",
            "mondrian_unusual_rows_total{column=\"size\",kind=\"out_of_range\"} 2\n",
            "mondrian_requests_total{route=\"/invocations\",status=\"200\"} ",
            "mondrian_request_duration_seconds_bucket{le=\"+Inf\"} ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'dataframe_records': [GOOD, {'size': 'big', 'shop': 'a', 'day': null}]} | row 2: expected a number for 'size'
          {'dataframe_records': [GOOD, {'size': 1, 'day': null}]}                  | row 2: the row has no key 'shop'
          {'dataframe_records': [{'size': 1e999, 'shop': 'a', 'day': null}]}       | row 1, column 'size'
          {'dataframe_records': [{'size': 1, 'shop': {}, 'day': null}]}            | row 1: expected a category for 'shop'
          {'dataframe_records': [{'size': 1, 'shop': 'a', 'day': 1709251200000}]}  | row 1: expected a date for 'day'
          {'dataframe_records': [GOOD, 3]}                                         | row 2 must be a JSON object
          {'dataframe_records': [{'size': 1, 'size': 2}]}                          | Duplicate field 'size'
          {'dataframe_split': {'columns': ['size'], 'data': [[1, 2]]}}             | row 1 has 2 values, for 1 column
          {'dataframe_split': {'data': [[1, 2, 3]]}}                               | columns
          {'inputs': [[1]]}                                                        | either dataframe_records or dataframe_split
          {'dataframe_records': [GOOD], 'params': {'intervals': 0.9}}              | no param 'intervals'
          {'dataframe_records': [GOOD], 'params': {'interval': 90}}                | between 0 and 1
          {'dataframe_records': [GOOD], 'params': {'threshold': 0.3}}              | predicts a number
          {'dataframe_records': [GOOD                                              | not valid JSON, at line 1
          {'dataframe_records': [GOOD]} {}                                         | not valid JSON
          null                                                                     | must be a JSON object
          """)
  void aBadRequestIsToldWhatIsWrong(String body, String message) {
    numbers
        .post(body.replace("GOOD", "{'size': 1, 'shop': 'a', 'day': null}"))
        .failsWith(400, message);
  }

  @Test
  void aBadCsvBodyIsToldWhatIsWrong() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(CSV.getBytes(UTF_8));
    }

    numbers
        .post("text/csv", (CSV + "big,a,2024-01-01\n").getBytes(UTF_8))
        .failsWith(400, "line 4", "'size'");
    numbers.post("text/csv", packed.toByteArray()).failsWith(400, "not text");
  }

  @Test
  void noChangeToABodyIsAnErrorOfTheServer() {
    Random random = new Random(3);
    String json =
        ("{" + RECORDS + ", 'params': {'interval': 0.8, 'quantiles': [0.1]}}").replace('\'', '"');
    String marks = "{}[]\",:-e.0 \n\\";
    for (int i = 0; i < 300; i++) {
      StringBuilder body = new StringBuilder(i % 2 == 0 ? json : CSV);
      int at = random.nextInt(body.length());
      body.replace(
          at, at + random.nextInt(4), String.valueOf(marks.charAt(random.nextInt(marks.length()))));

      assertThat(
              numbers
                  .post(
                      i % 2 == 0 ? "application/json" : "text/csv", body.toString().getBytes(UTF_8))
                  .status())
          .as("%s", body)
          .isIn(200, 400);
    }
  }

  @Test
  void tooManyRowsToExplainAreRefused() {
    String rows = String.join(",", Collections.nCopies(1001, "[1, 'a', null]"));

    numbers
        .post(
            "{'dataframe_split': {'columns': ['size', 'shop', 'day'], 'data': ["
                + rows
                + "]}, 'params': {'explain': true}}")
        .failsWith(413, "at most 1000 rows");
  }

  @Test
  void theOtherRoutesAnswer() {
    assertThat(numbers.get("/ping").status()).isEqualTo(200);
    assertThat(numbers.get("/health").status()).isEqualTo(200);
    assertThat(numbers.get("/model").body().strip()).isEqualTo(JsonReports.model(regressor));
    numbers.get("/predict").failsWith(404, "/invocations");
    numbers.get("/invocations").failsWith(405, "POST");
    numbers.post("text/plain", new byte[1]).failsWith(415, "application/json");
    numbers.post("text/csv; charset=latin1", new byte[1]).failsWith(415, "UTF-8");
  }
}
