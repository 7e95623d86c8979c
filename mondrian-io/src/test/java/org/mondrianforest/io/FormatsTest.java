package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableMap;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;

class FormatsTest {
  private static final String CLEAN = "n,c,day\n1.5,\"a, b\",2024-02-29\n,true,\n";

  /** Returns a workbook with a title row, a formula, a date, an error and a second sheet. */
  static byte[] workbook() throws IOException {
    String main = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    String links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    String types = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    UnaryOperator<String> text =
        cell ->
            "<c r='"
                + cell.substring(0, 2)
                + "' t='inlineStr'><is><t>"
                + cell.substring(2)
                + "</t></is></c>";
    Map<String, String> parts =
        ImmutableMap.of(
            "[Content_Types].xml",
                "<Types"
                    + " xmlns='http://schemas.openxmlformats.org/package/2006/content-types'><Override"
                    + " PartName='/xl/workbook.xml' ContentType='"
                    + types
                    + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='"
                    + types
                    + "styles+xml'/></Types>",
            "xl/workbook.xml",
                "<workbook"
                    + main
                    + " xmlns:r='"
                    + links
                    + "'><sheets><sheet name='Data' sheetId='1' r:id='a'/><sheet name='Other'"
                    + " sheetId='2' r:id='b'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='one.xml'/><Relationship Id='b'"
                    + " Target='two.xml'/></Relationships>",
            "xl/styles.xml",
                "<styleSheet"
                    + main
                    + "><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>",
            "xl/one.xml",
                "<worksheet"
                    + main
                    + "><sheetData><row r='1'>"
                    + text.apply("A1Report")
                    + "</row><row r='3'>"
                    + text.apply("A3n")
                    + text.apply("B3c")
                    + text.apply("C3day")
                    + "</row><row r='4'><c r='A4'><f>3/2</f><v>1.5</v></c>"
                    + text.apply("B4a, b")
                    + "<c r='C4' s='1'><v>45351</v></c></row><row r='5'><c r='A5'"
                    + " t='e'><v>#DIV/0!</v></c><c r='B5'"
                    + " t='b'><v>1</v></c></row></sheetData></worksheet>",
            "xl/two.xml",
                "<worksheet"
                    + main
                    + "><sheetData><row r='1'>"
                    + text.apply("A1k")
                    + "</row><row r='2'><c r='A2'><v>1.234</v></c></row></sheetData></worksheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static String read(TableFile file) {
    return Texts.csv(file.read(Typing.inferred()));
  }

  @Test
  void aWorkbookGivesItsValues() throws IOException {
    assertThat(read(Texts.file(workbook()))).isEqualTo(CLEAN);
    assertThat(read(Texts.file(workbook()).sheet("other"))).isEqualTo("k\n1.234\n");
    assertThatThrownBy(() -> read(Texts.file(workbook()).sheet("none")))
        .hasMessageContaining("the sheets are Data, Other");
  }

  @Test
  void jsonKeysMayComeLateOrNotAtAll() {
    assertThat(
            read(
                Texts.file(
"""
{"n":1.5,"c":"a, b","day":"2024-02-29"}

{"c":true,"n":null}
""")))
        .isEqualTo(CLEAN);
    assertThat(read(Texts.file("[{\"a\":1},{\"b\":{\"c\":2}}]"))).isEqualTo("a,b.c\n1,\n,2\n");
    Schema schema = Texts.table(CLEAN).schema();
    assertThat(Texts.csv(schema.conform(Texts.file("{\"c\":true}").read(Typing.of(schema)))))
        .isEqualTo("n,c,day\n,true,\n");
    assertThatThrownBy(() -> Texts.table("{\"a\":1}\n{\"a\":}"))
        .hasMessageContaining("line 2 is not valid JSON");
  }

  @Test
  void headersAreToldFromData() {
    assertThat(Texts.table("1,a\n2,b\n").schema().fields().stream().map(Schema.Field::name))
        .containsExactly("1", "2");
    assertThat(Texts.table("low,a\nlow,b\nhigh,a\n").rows()).isEqualTo(3);
    assertThat(Texts.table("x,2023,NA\ny,1,2\nz,3,4\n").rows()).isEqualTo(3);
    assertThat(
            Texts.file("name,2023,2024\nx,1,2\ny,3,4\n")
                .read(Typing.inferred().expecting("name"))
                .rows())
        .isEqualTo(2);
    assertThat(read(Texts.file("\"a\" \"b\"\n\"r1\" 1 \"x y\"\n\"r2\" 2 \"z\"\n")))
        .isEqualTo("unnamed 1,a,b\nr1,1,x y\nr2,2,z\n");
    assertThat(read(Texts.file("town name   size\nNew York       8\nRome           3\n")))
        .isEqualTo("town name,size\nNew York,8\nRome,3\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "12.5%|0.125",
        "(1,200.50)|-1200.5",
        "−3|-3",
        "1 234 567,5|1234567.5",
        "1'000.25|1000.25",
        "R$ 5|5",
        "1,23,456.7|123456.7",
        "1.7976931348623157e308|1.7976931348623157e308",
        "4.9e-324|4.9e-324",
        ".5|0.5"
      })
  void numbersAreReadAsWritten(String cell, double value) {
    assertThat(((NumberColumn) Texts.table("x\ty\n" + cell + "\ta\n").column("x")).get(0))
        .isEqualTo(value);
  }

  @Test
  void whatIsAmbiguousNamesItsSetting() {
    assertThatThrownBy(() -> Texts.table("x;y\n1.234;a\n"))
        .hasMessageContainingAll("line 2, column 'x'", "decimal(',')");
    assertThat(
            ((NumberColumn)
                    Texts.file("x;y\n1.234;a\n").decimal(',').read(Typing.inferred()).column("x"))
                .get(0))
        .isEqualTo(1234);
    assertThatThrownBy(() -> Texts.table("x,y\n13/01/2024,a\n01/13/2024,b\n"))
        .hasMessageContainingAll("line 3", "dayFirst(...)");
    assertThatThrownBy(
            () ->
                read(
                    Texts.file(
                        com.google.common.primitives.Bytes.concat(
                            "x,y\né,1\n".getBytes(UTF_8), "é,2\n".getBytes(ISO_8859_1)))))
        .hasMessageContainingAll("line 3", "encoding(...)");
  }

  @Test
  void badRowsAreRefusedOrSkipped() {
    String rows = "x,y\n1,a\n2,b\n3,a\n";
    for (String bad : List.of("oops,a\n", "inf,a\n", "1e999,a\n", "4,a,extra\n")) {
      assertThatThrownBy(() -> Texts.table(rows + bad))
          .hasMessageContainingAll("line 5, column", "skipBadRows(true)");
      assertThat(read(Texts.file(rows + bad).skipBadRows(true))).isEqualTo(rows);
    }
    assertThatThrownBy(() -> Texts.table(rows + "4,\"a\n5,b\n"))
        .hasMessageContaining("never closed");
    assertThatThrownBy(() -> Texts.table("a,b,a\n1,2,3\n")).hasMessageContaining("named 'a'");
    assertThat(Texts.table("doors,y\n2,a\n4,a\nmore,b\nmore,b\n4,a\n").column("doors").type())
        .isEqualTo(ColumnType.CATEGORY);
  }

  @Test
  void lookalikesAreReadAsWhatTheyLookLike() {
    Table pasted = Texts.table("```csv\nx,c\n５４０,e\u0301\n2,\u00e9\n```\n");
    assertThat(((NumberColumn) pasted.column("x")).toArray()).containsExactly(540, 2);
    assertThat(pasted.column("c").asCategories().levels()).containsExactly("\u00e9");
    assertThat(Texts.table("Bill Length,y\n1,a\n").find("bill_length")).isPresent();
    assertThatThrownBy(
            () ->
                read(
                    Texts.file(
                        com.google.common.primitives.Bytes.concat(
                            "x,y\né,1\n".getBytes(ISO_8859_1), "é,2\né,3\n".getBytes(UTF_8)))))
        .hasMessageContaining("line 2 is not valid UTF-8");
  }

  @Test
  void limitsAreRefusedByName() {
    assertThatThrownBy(() -> Texts.table("a,b\n1," + "x".repeat(1_000_001) + "\n"))
        .hasMessageContaining("1000000 characters");
    assertThatThrownBy(() -> Texts.table("a,".repeat(50_001) + "\n"))
        .hasMessageContaining("50000 columns");
    assertThatThrownBy(() -> Texts.table("PAR1....")).hasMessageContaining("mondrian-parquet");
  }
}
