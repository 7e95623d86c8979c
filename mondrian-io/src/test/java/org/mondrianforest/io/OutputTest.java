package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.output.GrowingFile;
import org.mondrianforest.io.output.TableOutput;

/** Tables are written in the format that a name asks for. */
class OutputTest {
  private static final Table TABLE =
      Table.of(
          CategoryColumn.of("=note", "=1+1", "007", "a\tb, \"c\"\r\n\u0001 _x0041_ é", null),
          NumberColumn.of("x", 0.1 + 0.2, -1e-300, Double.NaN, 3),
          NumberColumn.ofDates("at", 0, 1_700_000_000.25, -4e9, Double.NaN));

  @TempDir Path folder;

  private Path write(String name) {
    Tables.write(TABLE, folder.resolve(name));
    return folder.resolve(name);
  }

  @ParameterizedTest
  @CsvSource({
    "t.xlsx, 504b",
    "T.XLSX, 504b",
    "t.jsonl, 7b",
    "t.json, 5b",
    "t.jsonl.gz, 1f8b",
    "t.ndjson.zst, 28b5",
    "t.json.bz2, 425a",
    "t.jsonl.xz, fd37"
  })
  void whatIsWrittenIsReadBack(String name, String magic) throws IOException {
    Table read = Tables.read(write(name));

    assertThat(Files.readAllBytes(folder.resolve(name))).startsWith(HexFormat.of().parseHex(magic));
    assertThat(read.schema()).isEqualTo(TABLE.schema());
    assertThat(read.column("=note").asCategories().levels())
        .isEqualTo(TABLE.column("=note").asCategories().levels());
    assertThat(Texts.numbers(read, "x")).isEqualTo(Texts.numbers(TABLE, "x"));
    assertThat(Texts.numbers(read, "at")).isEqualTo(Texts.numbers(TABLE, "at"));
  }

  @Test
  void textInAWorkbookIsNeitherFormulaNorNumber() throws IOException {
    try (ReadableWorkbook workbook = new ReadableWorkbook(write("t.xlsx").toFile())) {
      assertThat(workbook.getFirstSheet().read().subList(0, 3))
          .extracting(row -> row.getCell(0).getType())
          .containsOnly(CellType.STRING);
    }
  }

  @Test
  void delimitedTextFollowsItsEnding() {
    assertThat(write("t.tsv"))
        .content(UTF_8)
        .startsWith("'=note\tx\tat\n'=1+1\t0.30000000000000004\t1970");
    assertThat(write("answers")).content(UTF_8).isEqualTo(Texts.csv(TABLE));
    assertThat(Texts.notes(() -> write("t.xls"))).contains("WARN", "t.xls is written as CSV");
  }

  @Test
  void aWorkbookOfManyPartsHasEveryRowOnce() {
    Table part = Table.of(NumberColumn.of("x", IntStream.range(0, 700).asDoubleStream().toArray()));
    TableOutput.write(
        folder.resolve("t.xlsx"),
        parts -> List.of(part.slice(0, 0), part, part, part).forEach(parts));

    assertThat(Texts.numbers(Tables.read(folder.resolve("t.xlsx")), "x"))
        .isEqualTo(Texts.numbers(Table.concat(List.of(part, part, part)), "x"));
  }

  @Test
  void whatASheetCannotHoldIsRefusedAndTheOldFileStays() {
    Path file = write("t.xlsx");

    assertThatThrownBy(
            () -> Tables.write(Table.of(NumberColumn.of("x", new double[1 << 20])), file))
        .hasMessageContaining("at most 1,048,575 rows");
    assertThatThrownBy(
            () -> Tables.write(Table.of(CategoryColumn.of("x", "a".repeat(40_000))), file))
        .hasMessageContaining("32,767 characters");
    assertThat(Tables.read(file).rows()).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.tsv", "t.jsonl", "t.csv.gz"})
  void aGrowingFileCanBeContinued(String name) {
    for (boolean continues : new boolean[] {false, true}) {
      try (GrowingFile file = new GrowingFile(folder.resolve(name), continues)) {
        file.append(Table.of(NumberColumn.of("x", 1, 2), NumberColumn.of("y", 3, 4)));
      }
    }

    assertThat(Texts.numbers(Tables.read(folder.resolve(name)), "y")).containsExactly(3, 4, 3, 4);
    assertThatThrownBy(() -> new GrowingFile(folder.resolve("t.xlsx"), false))
        .hasMessageContaining("row by row");
  }
}
