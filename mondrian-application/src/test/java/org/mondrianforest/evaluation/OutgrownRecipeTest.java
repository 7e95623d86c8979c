package org.mondrianforest.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianRegressor;

class OutgrownRecipeTest {
  private static Table rows(int from, int to, int distinct) {
    double[] x = IntStream.range(from, to).mapToDouble(row -> Math.sin(row % distinct)).toArray();
    return Table.of(NumberColumn.of("x", x), NumberColumn.of("y", x));
  }

  /**
   * Learns rows one at a time, and returns the sizes at which the recipe is said to be outgrown.
   */
  private static List<Integer> warnedAt(int first, int last, int distinct) {
    Model model = MondrianRegressor.builder().trees(2).fit(rows(0, first, distinct), "y");
    List<Integer> sizes = new ArrayList<>();
    for (int size = first + 1; size <= last; size++) {
      Model before = model;
      Table row = rows(size - 1, size, distinct);
      Logged<Model> update = Logged.of(() -> before.update(row));
      model = update.result();
      if (update.notes().contains("it was tuned on only")) {
        sizes.add(size);
      }
    }
    return sizes;
  }

  @Test
  void aRecipeFromAFewRowsGetsAWarningAtEachFourfoldGrowth() {
    assertThat(warnedAt(6, 100, 1000)).containsExactly(24, 96);
  }

  @Test
  void copiesAreNoGrowth() {
    assertThat(warnedAt(6, 30, 6)).isEmpty();
  }
}
