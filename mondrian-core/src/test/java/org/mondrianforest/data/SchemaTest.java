package org.mondrianforest.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.mondrianforest.DataException;

class SchemaTest {
  private static final Schema SCHEMA =
      Table.of(NumberColumn.of("a", 1), CategoryColumn.of("b", "x")).schema();

  @Test
  void columnsMatchByNameAndNumbersCanBeCategories() {
    Table table =
        SCHEMA.conform(
            Table.of(
                NumberColumn.of("extra", 0), NumberColumn.of("b", 4), NumberColumn.of("a", 2.5)));

    assertThat(table.schema()).isEqualTo(SCHEMA);
    assertThat(table.columns()).extracting(column -> column.text(0)).containsExactly("2.5", "4");
  }

  @Test
  void anAbsentColumnIsNamed() {
    assertThatThrownBy(() -> SCHEMA.conform(Table.of(NumberColumn.of("a", 1))))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("no column 'b'");
  }

  @Test
  void textInANumericColumnIsRefusedWithItsRow() {
    Table table = Table.of(CategoryColumn.of("a", "1", "two"), CategoryColumn.of("b", "x", "y"));

    assertThatThrownBy(() -> SCHEMA.conform(table))
        .hasMessage("row 2, column 'a': expected a number, not 'two'");
  }

  @Test
  void infinitiesAndRaggedRowsAreRefused() {
    assertThatThrownBy(() -> NumberColumn.of("a", 1, Double.POSITIVE_INFINITY))
        .hasMessageContaining("row 2, column 'a'");
    assertThatThrownBy(() -> Table.ofRows(new double[2], new double[3]))
        .hasMessageContaining("expected 2 values in a row, not 3");
  }
}
