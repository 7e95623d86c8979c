package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;

class SparseFileTest {
  private static final String ROWS = "1 2:5 4000:1.5\n" + "0 2:1\n".repeat(18) + "1 7:3 2:1\n";

  private static Table read(String text, Typing typing) {
    return TableFile.of("rows.svm", new ByteArrayInputStream(text.getBytes(UTF_8))).read(typing);
  }

  @Test
  void onlyTheValuesThatAreSetAreStored() {
    Table table = read(ROWS, Typing.inferred());

    assertThat(table.columns()).hasSize(4001);
    assertThat(
            table.columns().stream()
                .mapToInt(column -> ((NumberColumn) column).storedCount())
                .sum())
        .isEqualTo(42);
    assertThat(((NumberColumn) table.column("x7")).toArray())
        .hasSize(20)
        .startsWith(0)
        .endsWith(0, 3);
  }

  @Test
  void aCategoryIsZeroWhereItIsNotSet() {
    Column column = read(ROWS, Typing.inferred().with("x7", ColumnType.CATEGORY)).column("x7");

    assertThat(column.asCategories().levels()).containsExactly("0", "3");
  }

  @Test
  void aFaultNamesItsOwnLine() {
    assertThatThrownBy(() -> read(ROWS + "1 9:1e999\n", Typing.inferred()))
        .hasMessageContaining("line 21, column 'x9'");
  }
}
