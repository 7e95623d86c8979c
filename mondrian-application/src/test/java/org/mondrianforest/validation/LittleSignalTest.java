package org.mondrianforest.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.model.Model;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.Evaluation;
import org.mondrianforest.score.RegressionScore;

class LittleSignalTest {
  private final Samples data = new Samples();

  private static double auc(Table rows) {
    return ((ClassificationScore)
            Model.trainer()
                .trees(10)
                .validate(true)
                .fit(rows, "y")
                .validation()
                .orElseThrow()
                .score())
        .auc();
  }

  /** The standard error of an AUC of noise is 1/√(3n), and at least 300 rows are scored. */
  @ParameterizedTest
  @CsvSource({"3000, 1", "3000, 2", "3000, 30", "300, 1", "300, 2"})
  void noiseScoresAsChance(int count, int levels) {
    Table rows =
        Samples.table("x,y", count, row -> List.of("v" + data.below(levels), "k" + data.below(2)));

    assertThat(auc(rows)).isCloseTo(0.5, within(levels == 1 ? 1e-9 : 0.1));
  }

  /**
   * Where one of two levels has 70% of a class and the other 30%, ties count half and the AUC is
   * 0.7.
   */
  @Test
  void tiesAreNotRankedAgainstTheirClasses() {
    Table rows =
        Samples.table(
            "x,y",
            3000,
            row -> List.of("v" + row % 2, data.uniform() < 0.3 + 0.4 * (row % 2) ? "a" : "b"));

    assertThat(auc(rows)).isCloseTo(0.7, within(0.06));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void oneRowWithNearlyAllTheWeightSpoilsNeitherScoreNorIntervals(int heavy) {
    IntFunction<Table> draw =
        count ->
            Samples.table(
                "x,z,w,y",
                count,
                row -> {
                  double x = data.uniform();
                  return List.of(
                      x,
                      data.uniform(),
                      count == 3000 && row == heavy ? 1e6 : 1,
                      10 * x + 0.5 * data.normal());
                });

    Logged<Model> fit =
        Logged.of(
            () -> Model.trainer().fast(true).weight("w").validate(true).fit(draw.apply(3000), "y"));

    assertThat(fit.notes()).contains("one row holds 99.7% of the weight");
    Evaluation fresh = fit.result().examine(draw.apply(4000), 0.9);
    assertThat(((RegressionScore) fit.result().validation().orElseThrow().score()).r2())
        .isCloseTo(((RegressionScore) fresh.score()).r2(), within(0.03));
    assertThat(fresh.coverages().get(0).share()).isCloseTo(0.9, within(0.035));
  }
}
