package org.mondrianforest.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseColumnTest {
  private static final NumberColumn SPARSE =
      NumberColumn.of("x", 7, Double.NaN, -2).spreadOver(20, new int[] {0, 5, 19});

  private static double[] values(Table table) {
    return ((NumberColumn) table.column("x")).toArray();
  }

  @Test
  void itStoresOnlyItsValuesAndReadsAsADenseOneDoes() {
    assertThat(SPARSE.storedCount()).isEqualTo(3);
    assertThat(SPARSE.dense().storedCount()).isEqualTo(20);
    assertThat(SPARSE.missingCount()).isEqualTo(1);
    assertThat(IntStream.of(0, 1, 5, 19).mapToObj(SPARSE::text))
        .containsExactly("7", "0", "", "-2");
    assertThatThrownBy(() -> SPARSE.get(20)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void selectingAndJoiningAgreeWithADenseOne() {
    Random random = new Random(1);
    Table sparse = Table.of(SPARSE);
    Table dense = Table.of(SPARSE.dense());
    for (int trial = 0; trial < 50; trial++) {
      int[] rows = random.ints(trial, 0, 20).toArray();

      assertThat(
              values(Table.concat(List.of(sparse.select(rows), trial % 2 == 0 ? dense : sparse))))
          .isEqualTo(values(Table.concat(List.of(dense.select(rows), dense))));
    }
    assertThat(
            ((NumberColumn) Table.concat(List.of(sparse, sparse.slice(1, 20))).column("x"))
                .storedCount())
        .isEqualTo(5);
  }
}
