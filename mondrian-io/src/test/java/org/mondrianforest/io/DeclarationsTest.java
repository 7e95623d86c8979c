package org.mondrianforest.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableListMultimap;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.naming.ParseHints;

/** What workbooks, ARFF and LibSVM say about their columns, and their limits. */
class DeclarationsTest {
  private static final Typing EARLIER =
      Typing.inferred()
          .assuming(new ParseHints(Optional.empty(), ImmutableListMultimap.of(), Set.of()));

  /** Returns a workbook of some rows of cells, with some ranges merged. */
  static byte[] merged(List<String> rows, int[]... ranges) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", null)) {
      workbook.newWorksheet("first").range(0, 0, 5, 1).merge();
      Worksheet sheet = workbook.newWorksheet("data");
      for (int row = 0; row < rows.size(); row++) {
        List<String> cells = Splitter.on(',').splitToList(rows.get(row));
        for (int j = 0; j < cells.size(); j++) {
          if (!cells.get(j).isEmpty()) {
            sheet.value(row, j, cells.get(j));
          }
        }
      }
      Arrays.stream(ranges)
          .forEach(range -> sheet.range(range[0], range[1], range[2], range[3]).merge());
    }
    return bytes.toByteArray();
  }

  @Test
  void aMergedRangeIsFilledButATitleIsNot() throws IOException {
    byte[] file =
        merged(
            List.of("Costs", "depot,load,cost", "A,1,10", ",2,20", "B,3,", ",4,40"),
            new int[] {0, 0, 0, 2},
            new int[] {2, 0, 3, 0},
            new int[] {4, 1, 4, 2});

    assertThat(Texts.csv(Texts.file(file).sheet("data").read(Typing.inferred())))
        .isEqualTo("depot,load,cost\nA,1,10\nA,2,20\nB,3,3\n,4,40\n");
    assertThat(Texts.file(file).sheet("data").read(EARLIER).column("depot").missingCount())
        .isEqualTo(2);
  }

  @Test
  void aMergedHeaderNamesItsColumnsByItsLowerRow() throws IOException {
    byte[] file =
        merged(
            List.of("id,size,", ",length,width", "a,1,2", "b,3,4"),
            new int[] {0, 0, 1, 0},
            new int[] {0, 1, 0, 2});

    assertThat(Texts.csv(Texts.file(file).sheet("data").read(Typing.inferred())))
        .isEqualTo("id,length,width\na,1,2\nb,3,4\n");
  }

  @Test
  void arffsNominalsDatesEscapesAndCommentsAreRead() {
    String text =
        "% a long comment\n".repeat(20_000)
            + "@relation r\n"
            + "@attribute slot {10:00,11:00,none}\n"
            + "@attribute class {1h,2h}\n"
            + "@attribute s string\n"
            + "@attribute at date\n"
            + "@data\n"
            + "10:00,1h,'\\101\\u00e9\\tb',2024-01-01T10:00:00Z\n"
            + "none,2h,NA,2024-01-01T10:00:00+02:00\n";
    Table table = Texts.table(text);

    assertThat(table.columns())
        .extracting(Column::type)
        .containsExactly(
            ColumnType.CATEGORY, ColumnType.CATEGORY, ColumnType.CATEGORY, ColumnType.DATE);
    assertThat(table.column("s").asCategories().levels()).containsExactly("Aé\tb", "NA");
    assertThat(Texts.numbers(table, "at"))
        .containsExactly(Texts.seconds("2024-01-01T10:00"), Texts.seconds("2024-01-01T08:00"));
    assertThat(Texts.file(text).read(EARLIER).column("s").text(0)).isEqualTo("101u00e9\tb");
  }

  @Test
  void aLabelNaStaysOneInALaterCsv() {
    String arff =
        Texts.lines(
            "@relation r\n@attribute c {NA,ZA}\n@attribute y real\n@data",
            40,
            row -> row % 2 == 0 ? "NA,1" : row % 4 == 1 ? "ZA,5" : "?,9");
    Model model = MondrianRegressor.builder().fast(true).fit(Texts.file(arff), "y");

    assertThat(Texts.numbers(Predictions.of(model).on(Texts.file("c,z\nNA,0\n,0\n")), "prediction"))
        .containsExactly(new double[] {1, 9}, within(0.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 3:12 7:25\n0 2:10 9:30\n1 1:5 4:1\n",
        "1 3:12\n0 2:10 9:30\n",
        "1 1:nan 2:3\n0 1:2 2:4\n",
        "1 \n0 \n1 0:1 2:2.5\n",
        "1 0:12 1:25\n0 0:10 1:30\n"
      })
  void libSvmIsKnownByMoreThanItsFirstLines(String text) {
    assertThat(Texts.table(text).columns()).extracting(Column::name).contains("label", "x1");
  }

  @Test
  void aDateAndATimeAreNoLabelAndPair() {
    assertThat(Texts.table("2024-01-01 10:00,3.5,7\n2024-01-02 11:00,4.5,8\n").column("1").type())
        .isEqualTo(ColumnType.DATE);
  }

  private static String sparse(int first, String query) {
    return Texts.lines(
        "# rows",
        30,
        row ->
            row
                + query.replace("#", "" + row / 10)
                + " "
                + first
                + ":"
                + (row + 0.5)
                + " "
                + (first + 1)
                + ":"
                + row % 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void otherNumberingGetsAWarning(int first) throws IOException {
    Model model =
        Texts.model(
            Texts.bytes(
                MondrianRegressor.builder().trees(2).fit(Texts.file(sparse(first, "")), "label")));

    assertThat(Texts.notes(() -> Predictions.of(model).on(Texts.file(sparse(1 - first, "")))))
        .contains("WARN t.csv: its inputs seem to be numbered from " + (1 - first));
    assertThat(Texts.notes(() -> Predictions.of(model).on(Texts.file(sparse(first, "")))))
        .doesNotContain("numbered");
  }

  @Test
  void aQueryNumberIsNoInput() {
    Model model =
        MondrianRegressor.builder().trees(2).fit(Texts.file(sparse(1, " qid:#")), "label");

    assertThat(model.schema().fields()).extracting(Schema.Field::name).containsExactly("x1", "x2");
  }

  @Test
  void aTableOfNearlyNothingButGapsIsRefusedEarly() {
    String keys =
        Texts.lines("{\"x\":0}", 60_000, row -> "{\"x\":1,\"k" + row + "\":1}") + "not JSON";

    assertThatThrownBy(() -> Texts.table(keys))
        .hasMessageContaining("expands to more than 500 times its size");
  }

  @Test
  void columnsThatAreMergedInEveryRowAreOneColumn() throws IOException {
    int[][] ranges =
        IntStream.range(0, 4).mapToObj(row -> new int[] {row, 1, row, 2}).toArray(int[][]::new);
    List<String> rows = List.of("a,y,,b", "1,2,,3", "4,5,,6", "7,8,,9");

    for (byte[] file : List.of(merged(rows, ranges), merged(rows, ranges[0]))) {
      assertThat(Texts.csv(Texts.file(file).sheet("data").read(Typing.inferred())))
          .startsWith("a,y,unnamed 3,b\n1,2,,3\n");
    }
  }
}
