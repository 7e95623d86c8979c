package org.mondrianforest.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.Predictions;

/** What stands above and below a table's rows. */
class HeadersAndNotesTest {
  private static final String ROWS =
      Texts.lines(
              "", 40, row -> (2000 + row) + "," + row % 7 + ".5," + (row % 2 == 0 ? "yes" : "no"))
          .substring(1);
  private static final String TABLE = "year,size,sold\n" + ROWS;

  private static String read(String text) {
    return Texts.csv(Texts.table(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Response,Response,Response",
        ",m2,",
        "[a],(m),",
        "int,float,string",
        "Which year?,How large is it?,Was it sold?\n"
            + "\"{\"\"ImportId\"\":\"\"a\"\"}\",\"{\"\"ImportId\"\":\"\"b\"\"}\",c"
      })
  void furtherHeaderRowsAreSkipped(String rows) {
    String text = "year,size,sold\n" + rows + "\n" + ROWS;

    assertThat(read(text)).isEqualTo(TABLE);
    assertThat(Texts.notes(() -> read(text))).contains("further header row", "headerRows(...)");
  }

  @Test
  void aSurveyOfLabelsGetsNoFalseClassAndItsModelKnowsTheRowAgain() {
    String header = "Q1,Q2\nHow often do you cycle?,Would you rent one?\n";
    String text = Texts.lines(header.strip(), 60, row -> row % 3 == 0 ? "Daily,Yes" : "Never,No");
    MondrianClassifier model = MondrianClassifier.builder().trees(4).fit(Texts.file(text), "Q2");

    assertThat(model.classes().labels()).hasSize(2);
    assertThat(Predictions.of(model).on(Texts.file(header + "Daily,\n")).rows()).isOne();
    assertThat(
            Predictions.of(model)
                .on(Texts.file("Q1,Q2\nNow and then,Not known\n" + "Never,No\n".repeat(20)))
                .rows())
        .isEqualTo(21);
    assertThat(Texts.file(text).headerRows(1).read(Typing.inferred()).rows()).isEqualTo(61);
    assertThat(Texts.file(text).headerRows(3).read(Typing.inferred()).rows()).isEqualTo(59);
  }

  @Test
  void aSecondRowNamesWhatTheFirstDoesNot() {
    assertThat(read("flat,flat,result\nyear,size,sold\n" + ROWS)).isEqualTo(TABLE);
    assertThat(read("a,a,b\nmean,max,mean\n" + ROWS)).startsWith("a mean,a max,b mean\n2000");
    assertThat(read("year,,sold\nResponse,size,Response\n" + ROWS)).isEqualTo(TABLE);
  }

  @Test
  void anOddFirstRowIsStillARow() {
    assertThat(Texts.table("year,size,sold\n,,perhaps\n" + ROWS).rows()).isEqualTo(41);
    assertThatThrownBy(() -> read("year,size,sold\n1999,big,no\n" + ROWS))
        .hasMessageContaining("line 2, column 'size'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",,\n,,\nSource: statistics office,,\nLast updated: 03/04/2024,,",
            "Source: one office, another, a third, and more",
            "\n* provisional\n1 Without the north", "(40 rows)",
        "Last updated:,03/04/2024,", "\n\"Figures are rounded, and may not add up\"\n\n",
            "# end of file", "Total,135,\n\nAll rights reserved"
      })
  void notesUnderATableAreSkipped(String notes) {
    assertThat(read(TABLE + notes)).isEqualTo(TABLE);
    assertThat(Texts.notes(() -> read(TABLE + notes))).contains("of notes under the table");
  }

  @Test
  void whatARowFollowsIsNoNoteAndNorIsALastRowWithGaps() {
    assertThatThrownBy(() -> read(TABLE + "Source: office,,\n2040,1.5,no\n"))
        .hasMessageContaining("line 42, column 'year'");
    assertThatThrownBy(() -> read(TABLE + "20x0,1.5,no\n"))
        .hasMessageContaining("line 42, column 'year'");
    assertThat(Texts.table(TABLE + "2040,,\n").rows()).isEqualTo(41);
    assertThat(Texts.table("name,age\nAnn Lee,3\nBo Chen,4\nNote: Cy,5\nDi Ray,\n").rows())
        .isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"# year size sold\"|\" \"",
        "\"#year size sold\"|\" \"",
        "\"# year,size,sold\"|,",
        "\"# made on a Monday by me\n# year size sold\"|\" \"",
        "\"# by me\nyear size sold\"|\" \"",
        "\"# one two three\nyear size sold\"|\" \"",
        "\"## v1\n#year;size;sold\"|;"
      })
  void aHashBeforeTheHeaderIsDropped(String header, String delimiter) {
    assertThat(read(header + "\n" + ROWS.replace(",", delimiter))).isEqualTo(TABLE);
  }

  @Test
  void aHashThatIsPartOfANameOrAValueStays() {
    assertThat(read("#,size,sold\n" + ROWS)).startsWith("\"#\",size");
    assertThat(read("# of rooms,size,sold\n" + ROWS)).startsWith("\"# of rooms\",size");
    assertThat(Texts.table("# year,size,sold\n" + ROWS).column("# year").size()).isEqualTo(40);
    assertThat(Texts.table("#a1,1\n#a2,2\n#a3,3\n").column("1").text(0)).isEqualTo("#a1");
  }

  @Test
  void rowsThatOnlyLookLikeNotesOrHeadersStay() {
    assertThat(Texts.table("subject,team\nlunch,a\nRe: invoice,\nFwd: hello,\nNote: bug,\n").rows())
        .isEqualTo(4);
    assertThat(
            Texts.table(Texts.lines("subject,team", 20, row -> "lunch,a") + "Re: invoice,\n")
                .rows())
        .isEqualTo(21);
    assertThat(
            Texts.table(Texts.lines("a,b,c\nAndorra,Vella,Rare", 60, row -> "France,Paris,Common"))
                .rows())
        .isEqualTo(61);
    assertThatThrownBy(() -> read("year,size,sold\nunknown,unknown,x\n" + ROWS))
        .hasMessageContaining("missing(...)");
    assertThat(
            Texts.table(
                    Texts.lines("country,size", 20, row -> "France," + row) + "Source: an atlas,\n")
                .rows())
        .isEqualTo(20);
  }

  @Test
  void aSurveysChoicesAreAHeaderOnlyAllTogetherAndOnce() {
    String header = "Colours,,Likes\nRed,Blue,Response";
    Model model =
        MondrianClassifier.builder()
            .trees(2)
            .fit(
                Texts.file(Texts.lines(header, 40, row -> row % 2 == 0 ? "Red,,yes" : ",Blue,no")),
                "Likes");

    assertThat(Predictions.of(model).on(Texts.file(header + "\nRed,Blue,\nRed,,\n")).rows())
        .isEqualTo(2);
    assertThat(
            Predictions.of(model).on(Texts.file("Colours,Blue,Likes\nRed,Blue,\nRed,,\n")).rows())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Source: an atlas, 2021",
        "Note: in euros, before tax",
        "Source:,an atlas,",
        "Last update,2021-03-04,",
        "Notes:,,,,,,",
        "Generated on,2021-03-04",
        "Exported on 2021-03-04 by admin,,",
        "(20 rows)",
        "\n\nAll accounts\nConfidential - do not distribute"
      })
  void notesAreSkippedUnderAColumnOfText(String notes) {
    String table = Texts.lines("country,size,sold", 20, row -> "France," + row + ",yes");

    assertThat(read(table + notes)).isEqualTo(table);
  }

  @Test
  void pivotTablesAndUnitsAfterAHashNameTheirColumns() {
    String rows = Texts.lines("", 20, row -> "k" + row + "," + row + ",7").substring(1);

    assertThat(read(",sales,sales\nyear,2020,2021\nkey,,\n" + rows))
        .isEqualTo("key,2020,2021\n" + rows);
    assertThat(read("#year size sold\n#yr m m\n" + ROWS.replace(',', ' '))).isEqualTo(TABLE);
    assertThat(read("# year, size, sold\n" + ROWS.replace(',', ' '))).isEqualTo(TABLE);
  }
}
