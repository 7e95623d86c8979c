package org.mondrianforest.explanation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.IntMath;
import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.model.Explanations;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.prediction.Background;

/** Shapley values, against their definition. */
class ExplanationsTest {
  private static Table rows(int count, int seed, ToDoubleFunction<double[]> target) {
    Random random = new Random(seed);
    double[][] x =
        Stream.generate(() -> random.doubles(5).toArray()).limit(count).toArray(double[][]::new);
    List<Column> columns = new ArrayList<>(Table.ofRows(x).columns());
    columns.add(
        NumberColumn.of(
            "y",
            Arrays.stream(x)
                .mapToDouble(row -> target.applyAsDouble(row) + random.nextGaussian() / 20)
                .toArray()));
    return Table.of(columns);
  }

  private static double effect(Table explained, int column, int row) {
    return Samples.numbers(explained, "effect_x" + (column + 1))[row];
  }

  @Test
  void theyMatchExactEnumeration() {
    MondrianRegressor model =
        MondrianRegressor.builder()
            .trees(10)
            .fit(rows(800, 1, x -> 8 * x[0] * x[1] * x[2] + Math.sin(6 * x[3] * x[4])), "y");
    Table typical = Background.of(model.runtime());
    Table row = model.schema().conform(rows(1, 2, x -> 0));
    Table both = Table.concat(List.of(typical, row));
    double[] worth =
        IntStream.range(0, 32)
            .mapToDouble(
                set ->
                    Stats.meanOf(
                        model.predict(
                            Table.of(
                                IntStream.range(0, 5)
                                    .mapToObj(
                                        j ->
                                            both.columns()
                                                .get(j)
                                                .select(
                                                    IntStream.range(0, typical.rows())
                                                        .map(
                                                            i ->
                                                                (set >> j & 1) == 1
                                                                    ? typical.rows()
                                                                    : i)
                                                        .toArray()))
                                    .toList()))))
            .toArray();
    Table explained = Explanations.of(model).on(row);

    assertThat(Samples.numbers(explained, "base")[0]).isCloseTo(worth[0], within(1e-9));
    for (int j = 0; j < 5; j++) {
      int bit = 1 << j;
      double exact =
          IntStream.range(0, 32)
              .filter(set -> (set & bit) == 0)
              .mapToDouble(
                  set ->
                      (worth[set | bit] - worth[set])
                          / 5
                          / IntMath.binomial(4, Integer.bitCount(set)))
              .sum();
      // A pair of walks has a standard deviation of under 0.2 here, and there are 288 pairs.
      assertThat(effect(explained, j, 0)).isCloseTo(exact, within(3 * 0.2 / 17));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anAdditiveFunctionGivesItsTerms(boolean keepsRows) {
    MondrianRegressor fitted =
        MondrianRegressor.builder()
            .trees(10)
            .fit(rows(2000, 1, x -> 4 * x[0] + 3 * x[1] * x[1] - 2 * x[2]), "y");
    Table rows = rows(10, 2, x -> 0);
    Table explained = Explanations.of(keepsRows ? fitted : fitted.withoutRows()).on(rows);

    for (int row = 0; row < rows.rows(); row++) {
      double[] terms = {
        4 * Samples.numbers(rows, "x1")[row] - 2,
        3 * Math.pow(Samples.numbers(rows, "x2")[row], 2) - 1,
        1 - 2 * Samples.numbers(rows, "x3")[row],
        0,
        0
      };
      for (int j = 0; j < 5; j++) {
        assertThat(effect(explained, j, row)).isCloseTo(terms[j], within(j < 3 ? 0.15 : 0.03));
      }
    }
  }

  @Test
  void aRowGetsTheSameExplanationAloneAndAmongOthers() {
    Model model = Model.trainer().trees(4).fit(rows(200, 1, x -> x[0] * x[1]), "y");
    Table rows = rows(30, 2, x -> 0);

    assertThat(Samples.csv(Explanations.of(model).on(rows.slice(17, 18))))
        .isEqualTo(Samples.csv(Explanations.of(model).on(rows).slice(17, 18)));
  }
}
