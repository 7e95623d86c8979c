package org.mondrianforest.conformal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;

class QuantilesTest {
  private final Samples data = new Samples();

  @Test
  void quantilesHoldTheirSharesWhereTheSpreadGrowsAndIsSkewed() {
    IntFunction<List<?>> skewed =
        row -> {
          double x = data.uniform();
          return List.of(x, 2 * x + (0.2 + x) * Math.exp(0.7 * data.normal()));
        };
    Model model = Model.trainer().trees(20).fit(Samples.table("x,y", 6000, skewed), "y");
    Table fresh = Samples.table("x,y", 6000, skewed);
    Table answers = Predictions.of(model).withQuantiles(0.9, 0.1, 0.5).on(fresh);
    double[] x = Samples.numbers(fresh, "x");
    double[] y = Samples.numbers(fresh, "y");
    double[] below = new double[x.length];

    for (double share : new double[] {0.1, 0.5, 0.9}) {
      double[] quantiles = Samples.numbers(answers, "q_" + share);
      for (boolean low : new boolean[] {true, false}) {
        assertThat(
                IntStream.range(0, x.length)
                    .filter(row -> (x[row] < 0.5) == low)
                    .mapToDouble(row -> y[row] <= quantiles[row] ? 1 : 0)
                    .average()
                    .orElseThrow())
            .isCloseTo(share, within(0.04));
      }
      for (int row = 0; row < x.length; row++) {
        assertThat(quantiles[row]).isGreaterThanOrEqualTo(below[row]);
      }
      below = quantiles;
    }
  }

  @Test
  void quantilesFollowAColumnThatChangesOnlyTheSpread() {
    IntFunction<List<?>> rows =
        row -> {
          double x = data.uniform();
          double z = data.uniform();
          return List.of(x, z, 10 * x + (z < 0.5 ? 0.2 : 2) * data.normal());
        };
    Model model = Model.trainer().trees(20).fit(Samples.table("x,z,y", 3000, rows), "y");
    Table answers =
        Predictions.of(model).withQuantiles(0.1, 0.9).on(Samples.table("x,z\n0.5,0.2\n0.5,0.8"));
    double[] lower = Samples.numbers(answers, "q_0.1");
    double[] upper = Samples.numbers(answers, "q_0.9");

    // The true widths are 0.51 and 5.1.
    assertThat(upper[0] - lower[0]).isBetween(0.3, 0.9);
    assertThat(upper[1] - lower[1]).isBetween(4.0, 6.5);
  }
}
