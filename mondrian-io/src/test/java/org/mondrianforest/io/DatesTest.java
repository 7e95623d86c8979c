package org.mondrianforest.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Predictions;

/** Dates without separators, with mixed offsets and with short years. */
class DatesTest {
  private static final LocalDateTime START = LocalDateTime.of(2021, 1, 1, 10, 30);

  private static String table(String name, String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    return Texts.lines(
        name + ",y",
        400,
        row ->
            format.format(START.plusDays(row))
                + ","
                + START.plusDays(row).getDayOfWeek().getValue() / 2.0);
  }

  private static MondrianRegressor model(String table) throws IOException {
    return (MondrianRegressor)
        Texts.model(
            Texts.bytes(MondrianRegressor.builder().fast(true).fit(Texts.file(table), "y")));
  }

  private static double[] answers(Model model, String table) {
    return Texts.numbers(Predictions.of(model).on(Texts.file(table)), "prediction");
  }

  @ParameterizedTest
  @CsvSource({
    "x, yyyyMMdd, 2021-01-01T00:00",
    "x, yyyyMMdd.0, 2021-01-01T00:00",
    "x, yyyyMMddHH, 2021-01-01T10:00",
    "x, yyyyMMddHHmm, 2021-01-01T10:30",
    "x, yyyyMMddHHmmss, 2021-01-01T10:30",
    "x, yyyyMMddHHmmssSSS, 2021-01-01T10:30",
    "x, yyyyMMdd'T'HHmmss'Z', 2021-01-01T10:30",
    "x, yyyyMMdd'T'HHmmss+0100, 2021-01-01T09:30",
    "x, yyyyMMdd'T'HHmm'Z', 2021-01-01T10:30",
    "x, yyyyMMdd HH:mm:ss, 2021-01-01T10:30",
    "x, yyyyMMdd_HHmmss, 2021-01-01T10:30",
    "x, ddMMyyyy, 2021-01-01T00:00",
    "x, Mddyyyy, 2021-01-01T00:00",
    "x, yyyyMM, 2021-01-01T00:00",
    "x, ddMMMyyyy:HH:mm:ss, 2021-01-01T10:30",
    "date, yyMMdd, 2021-01-01T00:00",
    "date, ddMMyy, 2021-01-01T00:00",
    "DateKey, yyyyMMdd, 2021-01-01T00:00"
  })
  void aDateNeedsNoSeparators(String name, String pattern, String first) {
    String text = table(name, pattern);
    double[] dates = Texts.numbers(Texts.table(text), name);

    assertThat(Texts.table(text).column(name).type()).isEqualTo(ColumnType.DATE);
    assertThat(dates[0]).isEqualTo(Texts.seconds(first));
    assertThat(dates[31] - dates[0]).isEqualTo(31 * 86_400);
    assertThat(Texts.notes(() -> Texts.table(text))).contains("is read as the date 2021-01-01");
  }

  @Test
  void identifiersAndAmountsStayNumbers() {
    Random random = new Random(1);
    for (String text :
        List.of(
            Texts.lines("x,y", 400, row -> 20_210_101 + row + ",1"),
            Texts.lines("x,y", 400, row -> 19_000_000 + random.nextInt(2_000_000) + ",1"),
            Texts.lines("x,y", 400, row -> 20_210_101 + row % 3 + ",1"),
            Texts.lines("x,y", 400, row -> 202_101 + row % 52 + ",1"),
            table("order_no", "yyyyMMdd"),
            table("x", "yyMMdd"))) {
      assertThat(Texts.table(text).columns().get(0).type())
          .as(text.substring(0, 30))
          .isEqualTo(ColumnType.NUMBER);
    }
    assertThat(
            Texts.file(table("x", "yyyyMMdd"))
                .read(Typing.inferred().expecting("x"))
                .column("x")
                .type())
        .isEqualTo(ColumnType.NUMBER);
  }

  @Test
  void whatKeepsAColumnFromBeingDatesIsNamed() {
    String dates = table("x", "yyyyMMdd");
    String firsts =
        Texts.lines(
            "x,y",
            24,
            row -> String.format(Locale.ROOT, "01%02d%d,1", 1 + row % 12, 2020 + row / 12));

    assertThat(Texts.table(dates + "00000000,1\n").column("x").missingCount()).isOne();
    assertThat(Texts.notes(() -> Texts.table(dates + "20210231,1\n")))
        .contains("'20210231' is not one", "missing(...)");
    assertThat(
            Texts.file(dates + "20210231,1\n")
                .missing("20210231")
                .read(Typing.inferred())
                .column("x")
                .type())
        .isEqualTo(ColumnType.DATE);
    assertThat(Texts.notes(() -> Texts.table(firsts))).contains("dayFirst(true)");
    assertThat(Texts.numbers(Texts.file(firsts).dayFirst(true).read(Typing.inferred()), "x")[1])
        .isEqualTo(Texts.seconds("2020-02-01T00:00"));
  }

  @Test
  void aModelTakesSuchADateInEveryForm() throws IOException {
    MondrianRegressor model = model(table("x", "yyyyMMdd"));
    double[] sunday = answers(model, "x\n2021-03-07\n");

    assertThat(sunday[0]).isCloseTo(3.5, within(0.2));
    assertThat(answers(model, "x\n20210307\n")).isEqualTo(sunday);
    assertThat(answers(model, "{\"x\":20210307}\n")).isEqualTo(sunday);
    assertThat(model.predict(Table.of(NumberColumn.of("x", 20_210_307)))).isEqualTo(sunday);
    assertThat(model.predict(new double[] {20_210_307})).isEqualTo(sunday[0]);
    assertThat(model.predictor().predict(Map.of("x", 20_210_307)).value())
        .isCloseTo(sunday[0], within(1e-9));
  }

  @Test
  void aModelThatTookSuchDatesForNumbersStillDoes() {
    String text = table("x", "yyyyMMdd");
    Table numbers = Texts.file(text).read(Typing.inferred().with("x", ColumnType.NUMBER));
    MondrianRegressor model = MondrianRegressor.builder().trees(4).fit(numbers, "y");

    assertThat(model.predict(Texts.table(text)))
        .isEqualTo(model.predict(numbers))
        .isEqualTo(answers(model, text));
  }

  @Test
  void amongMixedOffsetsTheTimeOfDayIsTheWrittenOne() throws IOException {
    List<String> offsets = List.of("-08:00", "Z", "+0900", " +05:30", " GMT+1");
    String text =
        Texts.lines(
            "x,y",
            480,
            row ->
                START.plusHours(row)
                    + ":00"
                    + offsets.get(row % 5)
                    + ","
                    + START.plusHours(row).getHour());
    MondrianRegressor model = model(text);
    String tokyo = "2021-01-05T20:30:00+09:00";

    assertThat(Texts.numbers(Texts.table(text), "x"))
        .startsWith(Texts.seconds("2021-01-01T10:30"), Texts.seconds("2021-01-01T11:30"));
    assertThat(Texts.notes(() -> Texts.table(text))).contains("several offsets");
    assertThat(answers(model, "x\n" + tokyo)[0]).isCloseTo(20, within(1.0));
    assertThat(model.predict(Texts.table("x\n" + tokyo))[0]).isCloseTo(20, within(1.0));
    assertThat(model.predict(Table.ofMaps(List.of(Map.of("x", OffsetDateTime.parse(tokyo)))))[0])
        .isCloseTo(20, within(1.0));
    assertThat(model.predictor().predict(Map.of("x", ZonedDateTime.parse(tokyo))).value())
        .isCloseTo(20, within(1.0));
    assertThat(Texts.notes(() -> answers(model, "x\n2021-01-05T11:30:00Z")))
        .contains("had local times in training");
  }

  @Test
  void oneOffsetGivesInstantsThenAndLater() throws IOException {
    String text = table("x", "yyyy-MM-dd'T'HH:mm+02:00");
    MondrianRegressor model = model(text);
    String mixed = "x\n2021-03-07T23:00-08:00\n2021-03-08T07:00Z\n";

    assertThat(Texts.numbers(Texts.table(text), "x")).startsWith(Texts.seconds("2021-01-01T08:30"));
    assertThat(answers(model, mixed))
        .containsOnly(answers(model, mixed)[1])
        .isEqualTo(model.predict(Texts.table(mixed)));
  }

  @ParameterizedTest
  @CsvSource({
    "dob, 1935, 2004",
    "x, 1935, 2004",
    "x, 1950, 1965",
    "x, 2015, 2024",
    "x, 2020, 2075",
    "x, 1975, 1999",
    "born, 1920, 1960",
    "birth_date, 1930, 2029"
  })
  void shortYearsLieInTheShortestSpan(String name, int first, int last) {
    String text =
        Texts.lines(
            name + ",y",
            last - first + 1,
            row -> String.format(Locale.ROOT, "25/12/%02d,1", (first + row) % 100));

    assertThat(Texts.numbers(Texts.table(text), name))
        .isSorted()
        .startsWith(Texts.seconds(first + "-12-25T00:00"))
        .endsWith(Texts.seconds(last + "-12-25T00:00"));
    assertThat(Texts.notes(() -> Texts.table(text))).contains("century", "firstYear(...)");
    assertThat(Texts.numbers(Texts.file(text).firstYear(first - 100).read(Typing.inferred()), name))
        .startsWith(Texts.seconds(first - 100 + "-12-25T00:00"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dd/MM/yy", "d-MMM-yy", "yyyy-MM-dd"})
  void aModelRemembersItsCentury(String pattern) throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    MondrianRegressor model =
        model(
            Texts.lines(
                "x,y",
                280,
                row ->
                    format.format(LocalDate.of(1935 + row / 4, 3 + row % 4, 20)) + "," + row / 4));

    assertThat(answers(model, "x\n20-Mar-45\n")).isEqualTo(answers(model, "x\n1945-03-20\n"));
    assertThat(model.predictor().predict(Map.of("x", "20/03/45")).value())
        .isCloseTo(10, within(3.0));
  }

  @Test
  void anArrayMayHaveTenDigitsOrAPlaceholder() throws IOException {
    MondrianRegressor model = model(table("x", "yyyyMMddHH"));

    assertThat(model.predict(new double[][] {new double[] {2_021_030_710}, new double[] {0}}))
        .isEqualTo(answers(model, "x,z\n2021030710,1\n,1\n"));
  }

  @Test
  void aShortYearThatSeemsToComeFirstGetsANote() {
    String first =
        Texts.lines("day", 56, row -> (21 + row % 3) + "-03-" + "%02d".formatted(1 + row % 28));
    String last =
        Texts.lines("day", 56, row -> "%02d".formatted(1 + row % 28) + "-03-" + (21 + row % 3));

    assertThat(Texts.notes(() -> Texts.table(first))).contains("seems to have the year first");
    assertThat(Texts.notes(() -> Texts.table(last))).doesNotContain("year first");
  }
}
