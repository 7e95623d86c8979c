package org.mondrianforest.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableListMultimap;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.random.RandomSource;

/** Numbers with units, magnitudes, signs behind them and limits. */
class QuantitiesTest {
  /** Returns a table whose column x has some patterns in turn, with the numbers from 11 for #. */
  private static String table(String patterns) {
    List<String> spellings = Splitter.on('|').splitToList(patterns);
    return Texts.lines(
        "x,y",
        60,
        row ->
            '"'
                + spellings.get(row % spellings.size()).replace("#", "" + (11 + row))
                + "\","
                + row);
  }

  private static MondrianRegressor model(String table) {
    return MondrianRegressor.builder().lifetime(20).trees(4).fit(Texts.file(table), "y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "# m2; 11; 12",
        "#m²|# M2; 11; 12",
        "#.5kg; 11.5; 12.5",
        "#,5 km; 11.5; 12.5",
        "# room|# rooms; 11; 12",
        "-# °C; -11; -12",
        "# km/h|#; 11; 12",
        "#.6L; 11.6; 12.6",
        "#,000 sq ft; 11000; 12000",
        "# kg|# kg|# g; 11; 12",
        "# g|# kg|# g; 11; 12000",
        "# GB|# MB|# GB; 11; 0.012",
        "# weeks|# days|# weeks; 11; 1.7142857142857142",
        "$#K|$#.2M; 11000; 12200000",
        "#k|#; 11000; 12",
        "# million|#.5 billion; 11e6; 12.5e9",
        "#,5 Mio. €|# Tsd. €; 11.5e6; 12000",
        "£#m|£#bn; 11e6; 12e9",
        "($#M)|-$#M; -11e6; -12e6",
        "#K views|#M views; 11e3; 12e6",
        "$#/hr; 11; 12",
        "USD #|$#; 11; 12",
        "# EUR; 11; 12",
        "#k+; 11000; 12000",
        "#.01-|#.02; -11.01; 12.02",
        "1,0#.50-|1,0#.50+; -1011.5; 1012.5",
        "#,5 €-|#,5 €; -11.5; 12.5",
        "#.00 CR|#.00; -11; 12",
        "# CR|# DR; 11; -12",
        "#.50 CR; -11.5; -12.5",
        "# min|#; 11; 12",
        "<#.5|#; 11.5; 12",
        "#,000+; 11000; 12000",
        ">= #|≤#|#; 11; 12",
        "< #%|#%; 0.11; 0.12",
        "<# mg/L|# mg/L; 11; 12",
        "over #|# or more|#; 11; 12"
      })
  void aQuantityIsANumberWithANote(String patterns, double first, double second) {
    String text = table(patterns);

    assertThat(Texts.numbers(Texts.table(text), "x")).startsWith(first, second);
    assertThat(Texts.notes(() -> Texts.table(text)))
        .contains("column 'x'", "is read as the number");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#A",
        "#A|#B|#C",
        "#M|#L",
        "#B",
        "#|#B",
        "#AB",
        "0#K",
        "851#|850#B|161#M",
        "10#|10#CR",
        "SAR1#",
        "£#.59|#p",
        "$#|# kg",
        "#%|# kg",
        "$#/hr|$#K",
        "A#",
        "#st|#nd|#th",
        "# High St|# Mill Rd",
        "# kg|# m",
        "# °C|# °F",
        "# kg|# g|#",
        "#-#|#",
        "# kg|# kg|# kg|ask"
      })
  void codesAndMixedUnitsStayCategories(String patterns) {
    assertThat(Texts.table(table(patterns)).column("x").type()).isEqualTo(ColumnType.CATEGORY);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "36 months|60 months",
        "0|1|2|3+",
        "<=50K|>50K",
        "1+|1|1-|2+|2|2-|3+|3|3-|4+|4|4-|5+|5|5-|6"
      })
  void aFewLabelsThatRecurStayCategories(String labels) {
    assertThat(Texts.table(table(labels)).column("x").type()).isEqualTo(ColumnType.CATEGORY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "# kg|# lb|# kg; units kg, lb, which are converted to kg",
        "# kg|# m; not all in units of one kind (kg, m)",
        "#M|#L; not all in units of one kind",
        "$#.50|# cents; not all in units of one kind (cents, $)",
        "#k|#k|#m; 13m' is read as the number 13000000",
        "#:10:00|#; read as seconds",
        "$#|€#; currencies $, €",
        "# MB|# Mb|# MB; units MB, Mb, which are all read as MB",
        "#%|#; only they are divided by 100",
        "# kg|# kg|# kg|ask; missing(...)",
        "3.1|3.10|3.2; categorical(...) keeps them apart",
        "7|007; both '7' and '007'"
      })
  void nothingIsMergedOrGivenUpInSilence(String patterns, String note) {
    assertThat(Texts.notes(() -> Texts.table(table(patterns)))).contains(note);
  }

  @Test
  void aDashMayStandForNoCents() {
    assertThat(Texts.numbers(Texts.table(table("1.0#,-|#,50")), "x")).startsWith(1011, 12.5);
    assertThat(Texts.numbers(Texts.table(table("Rs. #/-")), "x")).startsWith(11, 12);
  }

  @Test
  void plainNumbersNeedNoNote() {
    assertThat(Texts.notes(() -> Texts.table(table("#|#.5|1|1.0|-#")))).isEmpty();
  }

  @Test
  void aSavedModelReadsOneRowInItsOwnUnit() throws IOException {
    MondrianRegressor model = (MondrianRegressor) Texts.model(Texts.bytes(model(table("# kg"))));
    double expected = model.predict(new double[] {30});

    assertThat(model.predict(new double[] {60})).isGreaterThan(expected + 10);
    for (String value : List.of("30 kg", "30000g", "30", "<30 kg")) {
      String file = "x\n" + value + "\n";
      assertThat(
              Texts.numbers(
                  Predictions.of(model).on(Texts.file(file).delimiter(',')), "prediction"))
          .as(value)
          .containsExactly(expected);
      assertThat(model.predict(Texts.file(file).delimiter(',').read(Typing.of(model.schema()))))
          .containsExactly(expected);
      assertThat(model.predict(Table.ofMaps(List.of(Map.of("x", value)))))
          .containsExactly(expected);
      assertThat(model.predictor().predict(Map.of("x", value)).value())
          .isCloseTo(expected, within(1e-9));
    }
    assertThat(model.forget(Texts.file("x,y\n11000 g,0\n")).rows()).isEqualTo(59);
  }

  @Test
  void anotherUnitOrCurrencyIsRefusedByName() {
    assertThatThrownBy(() -> Predictions.of(model(table("# kg"))).on(Texts.file("x,z\n3 m,1\n")))
        .hasMessageContainingAll("line 2", "'3 m' is not in the column's unit, kg");
    assertThatThrownBy(() -> model(table("$#")).predictor().predict(Map.of("x", "€3")))
        .hasMessageContaining("'€3' is not in the column's unit, $");
    for (String other : List.of("$3", "3%")) {
      assertThatThrownBy(() -> model(table("# kg")).predictor().predict(Map.of("x", other)))
          .hasMessageContaining("is not in the column's unit, kg");
    }
    assertThatThrownBy(() -> model(table("#")).predictor().predict(Map.of("x", "3 kg")))
        .hasMessageContaining("expected a number");
  }

  @Test
  void aModelThatTookQuantitiesForLabelsStillDoes() {
    String text = table("# kg");
    MondrianRegressor model =
        MondrianRegressor.builder().categorical("x").trees(4).fit(Texts.file(text), "y");

    assertThat(model.predict(Texts.table(text)))
        .isEqualTo(Texts.numbers(Predictions.of(model).on(Texts.file(text)), "prediction"));
  }

  @Test
  void anEarlierModelTakesNoLimitForANumber() {
    Typing old =
        Typing.inferred()
            .with("x", ColumnType.NUMBER)
            .assuming(new ParseHints(Optional.empty(), ImmutableListMultimap.of(), Set.of()));

    assertThatThrownBy(() -> Texts.file(table("<#")).read(old))
        .hasMessageContaining("expected a number, not '<11'");
  }

  @Test
  void aStreamKeepsTheUnitOfItsFirstRow() {
    List<Table> parts = new ArrayList<>();
    Texts.file("x,y\n2 kg,1\n500 g,2\n250 g,3\n")
        .follow(Typing.inferred().expecting("y"), parts::add);

    assertThat(Texts.numbers(Table.concat(parts), "x")).containsExactly(2, 0.5, 0.25);
  }

  @Test
  void everySpellingOfAnAmountGivesItsValue() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(RandomSource.seeded(seed).root(0));
      Locale locale = random.nextBoolean() ? Locale.US : Locale.GERMANY;
      String currency = List.of("", "$", "€", "USD ").get(random.nextInt(4));
      List<String> magnitudes =
          List.of(
                  List.of("", "K", "M"),
                  List.of("", " thousand", " million"),
                  List.of("", "k", " mn"))
              .get(random.nextInt(3));
      String unit = currency.isEmpty() ? List.of("", " visits").get(random.nextInt(2)) : "";
      String negative = List.of("-%s", "(%s)", "%s-").get(random.nextInt(3));
      double[] expected = new double[40];
      String text =
          Texts.lines(
              "x\ty",
              expected.length,
              row -> {
                BigDecimal digits = BigDecimal.valueOf(1 + random.nextInt(99_999), 2);
                boolean below = random.nextInt(4) == 0;
                expected[row] =
                    digits.movePointRight(3 * (row % 3)).doubleValue() * (below ? -1 : 1);
                String amount =
                    currency
                        + String.format(locale, "%.2f", digits)
                        + magnitudes.get(row % 3)
                        + unit;
                return (random.nextInt(9) == 0 ? "<" : "")
                    + (below ? negative.replace("%s", amount) : amount)
                    + "\t"
                    + row;
              });
      assertThat(Texts.numbers(Texts.table(text), "x")).as("seed %s", seed).isEqualTo(expected);
    }
  }

  @Test
  void aTableThatWasReadWithoutTheModelIsReadAgainInItsWay() {
    MondrianRegressor months = model(table("# months|# months|# days"));
    String days = "x,z\n900 days,0\n1500 days,0\n";
    Table areas = Texts.table(table("# m2"));

    assertThat(months.predict(Texts.table(days)))
        .isEqualTo(Texts.numbers(Predictions.of(months).on(Texts.file(days)), "prediction"));
    assertThatThrownBy(() -> model(table("$#")).predict(Texts.table("x,z\n¥10,0\n")))
        .hasMessageContaining("not in the column's unit");
    assertThat(
            MondrianRegressor.builder()
                .trees(2)
                .fit(Table.of(areas.columns()), "y")
                .predictor()
                .predict(Map.of("x", "30 m2"))
                .value())
        .isCloseTo(19, within(3.0));
  }

  @Test
  void oneOrdinalOrAddressMakesNoUnitForAStream() {
    List<Table> parts = new ArrayList<>();
    Texts.file("a,b,y\n1st,12 Main St,1\n2nd,7 Elm Rd,2\n")
        .follow(Typing.inferred().expecting("y"), parts::add);

    assertThat(Table.concat(parts).column("b").text(1)).isEqualTo("7 Elm Rd");
  }

  @Test
  void aCodeForAMissingValueIsMissingInEveryJavaType() {
    MondrianRegressor model =
        MondrianRegressor.builder()
            .fast(true)
            .fit(Texts.file(table("#|#|-999")).missing("-999"), "y");
    double missing = model.predict(new double[] {Double.NaN});

    assertThat(model.predict(new double[] {-998})).isNotEqualTo(missing);
    for (Object code : List.of(-999, -999.0, "-999")) {
      assertThat(model.predict(Table.ofMaps(List.of(Map.of("x", code))))).containsExactly(missing);
      assertThat(model.predictor().predict(Map.of("x", code)).value())
          .isCloseTo(missing, within(1e-9));
    }
  }
}
