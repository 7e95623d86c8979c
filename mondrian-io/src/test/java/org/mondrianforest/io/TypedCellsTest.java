package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.ImmutableListMultimap;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.model.Model;
import org.mondrianforest.naming.ParseHints;

/** Cells that come with a type keep it. */
class TypedCellsTest {
  private static final String ARFF =
"""
% A comment.
@RELATION 'a table'
@attribute 'the size' numeric
@attribute grade {1, 2, 'a, b', NA}
@attribute note string
@attribute day date "dd MMM yyyy"
@data
1.125, 2, 'it\\'s', '29 Feb 2024' % Another.
?, NA, '?', ?
{0 7, 2 x, 3 ?}
""";
  private static final String LIBSVM = "+1 2:0.5 # A comment.\n-1 1:1.125 3:-2e1\n+1\n";

  private static Table read(byte[] bytes) {
    return Texts.file(bytes).read(Typing.inferred());
  }

  @Test
  void aJsonNumberIsNeverGuessedAt() {
    Table table = Texts.table("{\"x\":1.125,\"t\":\"2,5\"}");

    assertThat(Texts.numbers(table, "x")).containsExactly(1.125);
    assertThat(Texts.numbers(table, "t")).containsExactly(2.5);
    assertThat(Texts.numbers(Texts.file("{\"x\":1.125}").decimal(',').read(Typing.inferred()), "x"))
        .containsExactly(1.125);
  }

  @Test
  void theMarkThatAModelRemembersOutranksOtherColumns() {
    Model model =
        Model.trainer()
            .trees(2)
            .fit(Texts.file("x\tt\ty\n1.5\t0,5\t1\n2.25\t1,5\t2\n3.5\t2,5\t3\n"), "y");
    Table row = Texts.file("x\tt\n1.125\t2,5\n").read(model.state().roles().typing(model.schema()));

    assertThat(Texts.numbers(row, "x")).containsExactly(1.125);
  }

  @Test
  void onlyArraysOfNumbersOfOneLengthBecomeColumns() {
    String rows =
"""
{"e":[1,2.5],"ids":[1],"tags":["a"]}
{"e":[3,null],"ids":[1,2],"tags":[]}
{}
""";

    assertThat(Texts.csv(Texts.table(rows)))
        .isEqualTo("e[0],e[1],ids,tags\n1,2.5,[1],\"[\"\"a\"\"]\"\n3,,\"[1,2]\",[]\n,,,\n");
    assertThat(
            Texts.file(rows)
                .read(Typing.inferred().with("e", ColumnType.CATEGORY))
                .column("e")
                .text(0))
        .isEqualTo("[1,2.5]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "#,##0.00\\ _D_M|1000.5|NUMBER|1000.5", "*d0.0|1000.5|NUMBER|1000.5",
            "0.0 \"days\"|3|NUMBER|3", "[Red]General|3|NUMBER|3",
        "31|45292|DATE|1704067200", "mmm|45292|DATE|1704067200",
            "22|45292.000005787035|DATE|1704067200.5", "h:mm|45292.5|DATE|1704110400",
        "h:mm AM/PM|0.75|NUMBER|64800", "46|1.5|NUMBER|129600", "''|45292|NUMBER|45292"
      })
  void aNumberFormatGivesACellItsType(String format, String cell, ColumnType type, double value)
      throws IOException {
    Table table = read(Texts.workbook(format, cell));

    assertThat(table.column("x").type()).isEqualTo(type);
    assertThat(Texts.numbers(table, "x")).containsExactly(value);
  }

  @Test
  void aModelOfVersion1ReadsItsColumnsAsItDid() throws IOException {
    Typing old =
        Typing.inferred()
            .assuming(new ParseHints(Optional.empty(), ImmutableListMultimap.of(), Set.of()));

    assertThat(Texts.numbers(Texts.file(Texts.workbook("h:mm", "0.75")).read(old), "x"))
        .containsExactly(0.75);
    assertThat(Texts.numbers(Texts.file(Texts.workbook("31", "45292")).read(old), "x"))
        .containsExactly(45292);
    assertThat(
            Texts.file("x,y\n1:05,1\n2010-01,2\n")
                .read(old.with("x", ColumnType.CATEGORY))
                .column("x")
                .text(0))
        .isEqualTo("1:05");
  }

  @Test
  void escapedCharactersAreDecoded() throws IOException {
    Table table =
        read(
            Texts.workbook(
                "",
                "<c t='str'><v>red</v></c>",
                "<c t='str'><v>red_x000D_</v></c>",
                "<c t='str'><v>_x005F_x0041_</v></c>"));

    assertThat(table.column("x").asCategories().levels()).containsExactly("red", "_x0041_");
  }

  @Test
  void aWorkbookThatCannotBeReadSaysWhyAndWhatToDo() {
    assertThatThrownBy(() -> read(Texts.workbook("14", "<c t='d'><v>2024-01-01</v></c>")))
        .hasMessageContainingAll("ISO 8601", "save it as");
    assertThatThrownBy(
            () ->
                read(
                    Texts.zip(
                        "[Content_Types].xml",
                        "",
                        "_rels/.rels",
                        "http://purl.oclc.org/ooxml/officeDocument")))
        .hasMessageContainingAll("Strict Open XML", "save it as");
  }

  @Test
  void arffKeepsItsDeclaredTypes() {
    Table table = Texts.table(ARFF);

    assertThat(Texts.csv(table))
        .isEqualTo("the size,grade,note,day\n1.125,2,it's,29 Feb 2024\n,NA,?,\n7,1,x,\n");
    assertThat(table.columns())
        .extracting(Column::type)
        .containsExactly(
            ColumnType.NUMBER, ColumnType.CATEGORY, ColumnType.CATEGORY, ColumnType.DATE);
    assertThatThrownBy(() -> Texts.table(ARFF + "1, 2\n"))
        .hasMessageContaining("line 11 is not valid ARFF");
  }

  @Test
  void aDeclaredStringIsADateOnlyWhereItHasOneReading() {
    Table table =
        Texts.table(
            "@relation r\n@attribute a string\n@attribute b string\n@data\n03/01/09,2009-03-01\n");

    assertThat(table.columns())
        .extracting(Column::type)
        .containsExactly(ColumnType.CATEGORY, ColumnType.DATE);
  }

  @Test
  void whatLibSvmLeavesOutIsZero() {
    Table table = Texts.table(LIBSVM);

    assertThat(Texts.csv(table))
        .isEqualTo("label,x1,x2,x3\n+1,0,0.5,0\n-1,1.125,0,-20\n+1,0,0,0\n");
    assertThat(Texts.numbers(Texts.file("0 1:4").read(Typing.of(table.schema())), "x3"))
        .containsExactly(0);
    assertThatThrownBy(() -> Texts.table(LIBSVM + "1 2:\n"))
        .hasMessageContaining("line 4 is not valid LibSVM");
    assertThat(Texts.table("5 12:30\n6 13:45\n").columns())
        .extracting(Column::name)
        .containsExactly("1", "2");
  }

  @Test
  void damagedFilesEndInATableOrInOurOwnError() {
    byte[] noise = ",'\"\\ \n{}[]:%?@#.-e019PTmhs<+$kMZ(\u00ff".getBytes(ISO_8859_1);
    List<String> samples =
        List.of(
            ARFF,
            LIBSVM,
            "{\"e\":[1,2]}\n{\"e\":[3,4]}\n",
            "a,b,c,d\n1:05,2010-01,PT1H5M,2 pm\n2:07.5,Feb 2010,1h 5m,1 day 2:00:00\nTotal,,,\n",
            """
            #a,b,c,d
            kg,EUR,x,y
            1.5 kg,$1.2M,385.01-,<0.5
            "2,000 g",(€3k),2 CR,"10,000+"
            7 lb,4 bn,"5,-",6

            Source: me,,,
            """,
            """
            date,dob,at,on
            20210131,25/12/45,2024-01-01T10:00+09:00,31JAN2021:10:30
            202102011030,1-Feb-01,2024-01-01 10:00:00 GMT-3,20210131T103000Z
            """);
    int tables = 0;
    for (int seed = 0; seed < 6000; seed++) {
      Random random = new Random(seed);
      byte[] bytes = samples.get(seed % 6).getBytes(UTF_8);
      for (int i = random.nextInt(4); i >= 0; i--) {
        bytes[random.nextInt(bytes.length)] = noise[random.nextInt(noise.length)];
      }
      Throwable thrown = catchThrowable(() -> read(bytes));
      assertThat(thrown == null || thrown instanceof DataException)
          .as("seed %s: %s", seed, thrown)
          .isTrue();
      tables += thrown == null ? 1 : 0;
    }
    assertThat(tables).isBetween(600, 5400);
  }
}
