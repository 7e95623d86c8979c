package org.mondrianforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The notes that give the true cause where a column or a row is of no use, and output to an open
 * descriptor.
 */
class ReadingNotesTest {
  @TempDir Path folder;

  private String notes(String header, IntFunction<List<?>> cells) {
    return Run.of(
            "train", new Generated(folder).table(header, 60, cells), "--target", "y", "--trees", 2)
        .ok()
        .err();
  }

  @ParameterizedTest
  @CsvSource({
    "#a #b #c #d, free text",
    "[a#], lists",
    "#A, codes",
    "2024-W1 at 10:00 no#, dates or times"
  })
  void textOfNoUseIsLeftOutWithItsCause(String pattern, String cause) {
    assertThat(
            notes(
                "t,x,y",
                row -> List.of(pattern.replace("#", "" + row % 55), row * 7 % 11, row % 5 * 0.5)))
        .contains("ignoring column 't'", cause)
        .doesNotContain("identifiers");
  }

  @Test
  void aLabelThatIsReadAsMissingIsNamed() {
    assertThat(notes("x,y", row -> List.of(row % 7, row % 3 == 0 ? "NA" : "EU" + row % 2)))
        .contains("'NA'", "--missing");
    Run kept =
        Run.fed("x,y\n1,NA\n2,EU\n", "train", "-", "--target", "y", "--missing", "", "--json");

    assertThat(kept.json().get("classes")).hasSize(2);
  }

  @Test
  void formulasWithNoSavedValueAreNamed() throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      Map<String, String> parts =
          Map.of(
              "[Content_Types].xml",
              "<Types/>",
              "xl/workbook.xml",
              "<workbook"
                  + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet"
                  + " name='S' sheetId='1' r:id='a'/></sheets></workbook>",
              "xl/_rels/workbook.xml.rels",
              "<Relationships><Relationship Id='a' Target='one.xml'/></Relationships>",
              "xl/one.xml",
              "<worksheet><sheetData><row r='1'><c t='str'><v>x</v></c><c"
                  + " t='str'><v>y</v></c></row><row"
                  + " r='2'><c><v>1</v></c><c><f>A2*2</f><v/></c></row></sheetData></worksheet>");
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }

    Run.of("train", file, "--target", "y")
        .failsWith(1, "formulas, such as that in B2, have no saved value");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void outputToADescriptorIsAppendedToWhatItHas() throws IOException, InterruptedException {
    Path model = folder.resolve("model");
    Path all = Files.writeString(folder.resolve("all.csv"), "earlier\n");
    Run.of(
            "train",
            Run.PENGUINS,
            "--target",
            "species",
            "--trees",
            2,
            "--lifetime",
            3,
            "--model",
            model)
        .ok();
    Process process =
        Run.process("predict", model, Run.PENGUINS, "--output", "/dev/stdout")
            .redirectOutput(ProcessBuilder.Redirect.appendTo(all.toFile()))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();

    assertThat(process.waitFor()).isZero();
    assertThat(Files.readAllLines(all)).startsWith("earlier").hasSize(346);
  }
}
