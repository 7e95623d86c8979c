package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;

class TablesTest {
  private static final String MIXED =
      "n,c,d\n1.5,\"a, b\",2024-02-29\nNA,,\n-2e3,é,2024-03-01T12:00+01:00\n";

  @Test
  void numbersCategoriesDatesAndGapsAreRead() {
    Table table = Texts.table(MIXED);

    assertThat(((NumberColumn) table.column("n")).toArray())
        .containsExactly(1.5, Double.NaN, -2000);
    assertThat(table.column("c").asCategories().levels()).containsExactly("a, b", "é");
    assertThat(table.column("d").type()).isEqualTo(ColumnType.DATE);
    assertThat(((NumberColumn) table.column("d")).toArray())
        .containsExactly(1709164800, Double.NaN, 1709290800);
  }

  @Test
  void gzipIsKnownByItsBytes() throws IOException {
    byte[] packed = Texts.gzip(MIXED.getBytes(UTF_8));
    assertThat(Texts.csv(Texts.file(packed).read(Typing.inferred())))
        .isEqualTo(Texts.csv(Texts.table(MIXED)));
    assertThatThrownBy(() -> Texts.file(Arrays.copyOf(packed, 30)).read(Typing.inferred()))
        .hasMessageContaining("cut short");
  }

  @Test
  void errorsNameTheFileTheLineAndTheColumn() {
    assertThatThrownBy(() -> Texts.table("x,y\n" + "1,2\n".repeat(20) + "1d,2\n"))
        .hasMessageContaining("t.csv, line 22, column 'x': expected a number, not '1d'");
    assertThatThrownBy(() -> Texts.table("x,y\n\"a\nb\",2\n1,2,3\n"))
        .hasMessageContaining("t.csv, line 4");
  }

  @Test
  void textCannotRunAsAFormulaAndNumbersStay() {
    assertThat(
            Texts.csv(
                Table.of(CategoryColumn.of("=c", "=1+1", "-1", "@x", "-1+2", "a\"b", "<=50K"))))
        .isEqualTo("'=c\n'=1+1\n-1\n'@x\n'-1+2\n\"a\"\"b\"\n<=50K\n");
  }
}
