package org.mondrianforest.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.space.Space;

/** The targets are 0, so each stage's estimates are its errors. */
class StackerTest {
  private static final int ROWS = 40_000;

  /** Returns errors of one size, which are uncorrelated with those of any other bit. */
  private static double[] errors(int rows, int bit, double size) {
    return IntStream.range(0, rows)
        .mapToDouble(row -> (row >> bit & 1) == 0 ? size : -size)
        .toArray();
  }

  private static double[] weights(double[] prior, double[]... estimates) {
    return Stacker.leastSquares(
        List.of(estimates), Targets.of(new double[estimates[0].length]), prior);
  }

  @Test
  void independentErrorsAreWeighedByTheirPrecision() {
    assertThat(
            weights(
                new double[] {0.2, 0.3, 0.5},
                errors(ROWS, 0, 1),
                errors(ROWS, 1, 2),
                errors(ROWS, 2, 2)))
        .containsExactly(new double[] {4.0 / 6, 1.0 / 6, 1.0 / 6}, within(1e-3));
  }

  @Test
  void noWeightIsNegative() {
    // Weights of 2 and -1 would cancel these errors.
    assertThat(weights(new double[] {0.5, 0.5}, errors(ROWS, 0, 1), errors(ROWS, 0, 2)))
        .containsExactly(1, 0);
  }

  @Test
  void fewRowsAreDrawnTowardsThePrior() {
    double[] one = {2, 0, 0, -2};
    double[] other = {1, -1, 1, -1};

    // The gaps are 1, 1, -1, -1, so least squares gives the first a weight of 0. The slopes are
    // then
    // ±1, so the weight's variance is 4 / 4², against the prior's 0.15².
    double share = 0.25 / (0.25 + 0.15 * 0.15);
    assertThat(weights(new double[] {0.4, 0.6}, one, other))
        .containsExactly(new double[] {0.4 * share, 1 - 0.4 * share}, within(1e-12));
  }

  @Test
  void equalStagesKeepThePrior() {
    assertThat(weights(new double[] {0.4, 0.6}, errors(8, 0, 1), errors(8, 0, 1)))
        .containsExactly(0.4, 0.6);
  }

  @Test
  void aStageOfAlmostNoWeightIsDroppedUnlessItIsAForest() {
    Examples examples =
        new Examples(
            Table.of(NumberColumn.of("x", IntStream.range(0, 2000).asDoubleStream().toArray())),
            Targets.of(new double[2000]));
    Stage forest = ForestStage.plain(new Space(List.of()), 1, 1);
    List<Stage.Grown> stages =
        List.of(
            new Stage.Grown(forest, null, errors(2000, 0, 30)),
            new Stage.Grown(new Other(1), null, errors(2000, 1, 30)),
            new Stage.Grown(new Other(1), null, errors(2000, 2, 1)));
    Map<Integer, Stage.Grown> kept = new Stacker(examples, stages).weigh();

    assertThat(kept).containsOnlyKeys(0, 2);
    assertThat(kept.get(0).stage().weight()).isBetween(0.0, 0.01);
    assertThat(kept.get(0).stage().weight() + kept.get(2).stage().weight())
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void weakStagesDoNotOutvoteAStrongOneThatFewRowsTellApart() {
    Examples examples =
        new Examples(
            Table.of(NumberColumn.of("x", IntStream.range(0, 2000).asDoubleStream().toArray())),
            Targets.of(new double[2000]));
    List<Stage.Grown> stages = new ArrayList<>();
    for (int stage = 0; stage < 4; stage++) {
      double[] errors = new double[2000];
      Arrays.fill(errors, 0, 2, stage == 0 ? 1 : 2);
      errors[2 + stage] = 1;
      stages.add(new Stage.Grown(new Other(1), null, errors));
    }

    assertThat(new Stacker(examples, stages).weigh()).containsOnlyKeys(0);
  }

  private record Other(double weight) implements Stage {
    @Override
    public String kind() {
      return "other";
    }

    @Override
    public Stage withWeight(double factor) {
      return new Other(factor);
    }

    @Override
    public Grown grow(StageInput input) {
      throw new AssertionError("a stacker grows nothing");
    }

    @Override
    public double[] importance(StageInput input) {
      throw new AssertionError("a stacker explains nothing");
    }
  }
}
