package org.mondrianforest.boosting.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.boosting.BoostedTrees;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.BaseSpace;

class BoostingSearchTest {
  private static final Workers WORKERS = Workers.everyCore();

  private static Examples examples(int rows, int classes, double noise) {
    Random random = new Random(classes);
    double[][] x =
        Stream.generate(() -> random.doubles(3).toArray()).limit(rows).toArray(double[][]::new);
    double[] y =
        Arrays.stream(x)
            .mapToDouble(row -> (row[0] + row[1]) / 2 + noise * random.nextGaussian())
            .toArray();
    Targets targets =
        classes == 0
            ? Targets.of(y)
            : Targets.ofClasses(
                classes,
                Arrays.stream(y)
                    .mapToInt(value -> Math.floorMod((int) (value * classes), classes))
                    .toArray());
    return new Examples(Table.ofRows(x), targets.weighted(random.doubles(rows, 1, 3).toArray()));
  }

  private static BoostedTrees.Fitted fit(Examples examples) {
    return BoostingSearch.fit(
            new BaseSpace(examples.features(), WORKERS),
            examples,
            BoostingSchedule.FULL,
            1,
            WORKERS)
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 5, 12})
  void refittingAndPredictingAgreeWithTheSearch(int classes) {
    Examples examples = examples(600, classes, 0.02);
    BoostedTrees.Fitted searched = fit(examples);
    BoostedTrees.Fitted refitted =
        searched.compiled().trees().refit(examples.features(), examples.targets(), WORKERS);
    double[] mean = Vectors.repeat(SquaredLoss.mean(examples.targets()), examples.rows());

    assertThat(refitted.compiled()).isEqualTo(searched.compiled());
    assertThat(refitted.outOfFold()).isEqualTo(searched.outOfFold());
    assertThat(searched.compiled().ofTrainingRows(examples.features(), examples.folds(), WORKERS))
        .containsExactly(searched.outOfFold(), within(1e-9));
    assertThat(SquaredLoss.risk(searched.outOfFold(), examples.targets()))
        .isLessThan(0.5 * SquaredLoss.risk(mean, examples.targets()));
  }

  @Test
  void noTargetReachesTheEstimatesOfItsOwnFold() {
    Examples examples = examples(300, 0, 0.1);
    BoostedTrees.Fitted fitted = fit(examples);
    int[] folds = examples.folds();
    double[] shifts = Arrays.stream(folds).mapToDouble(fold -> fold == 2 ? 1000 : 0).toArray();
    double[] after =
        fitted
            .compiled()
            .trees()
            .refit(examples.features(), examples.targets().minus(shifts), WORKERS)
            .outOfFold();

    for (int row = 0; row < folds.length; row++) {
      assertThat(after[row] == fitted.outOfFold()[row]).isEqualTo(folds[row] == 2);
    }
  }

  @Test
  void noiseStopsTheRoundsEarly() {
    assertThat(fit(examples(1000, 0, 1000)).compiled().trees().rates().length())
        .isLessThanOrEqualTo(15);
  }
}
