package org.mondrianforest.compiled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.space.KnownLevels;

class LevelTotalsTest {
  private static final KnownLevels KNOWN = new KnownLevels(Map.of(0, Set.of("a"), 1, Set.of("p")));

  private static Map<Integer, Map<String, double[]>> fit(
      String[] first, String[] second, Targets residuals, boolean classes) {
    LevelTotals totals = new LevelTotals(1);
    totals.add(
        KNOWN, Table.of(CategoryColumn.of("u", first), CategoryColumn.of("v", second)), residuals);
    return totals.fit(new double[1], 1, classes, 1);
  }

  @ParameterizedTest
  @CsvSource({"false, 1, 5", "false, 3, 9", "true, 3, 6"})
  void anOffsetIsAShrunkMean(boolean classes, double weight, double expected) {
    assertThat(
            fit(new String[] {"b"}, new String[] {"p"}, Targets.of(10).weighted(weight), classes)
                .get(0)
                .get("b")[0])
        .isCloseTo(expected, within(1e-12));
  }

  @Test
  void levelsThatShareRowsShareTheirResiduals() {
    Map<Integer, Map<String, double[]>> offsets =
        fit(
            new String[] {"b", "a", "b"},
            new String[] {"p", "q", "q"},
            Targets.of(10, -3, 7).weighted(1e6, 1e6, 1e6),
            false);

    assertThat(offsets.get(0).get("b")[0]).isCloseTo(10, within(1e-6));
    assertThat(offsets.get(1).get("q")[0]).isCloseTo(-3, within(1e-6));
  }
}
