package org.mondrianforest.boosting.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.boosting.BinnedAxis;
import org.mondrianforest.boosting.BinnedRows;
import org.mondrianforest.boosting.Bins;
import org.mondrianforest.boosting.BoosterState;
import org.mondrianforest.boosting.TreeSplits;
import org.mondrianforest.data.Targets;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.Coordinate;

/**
 * Two inputs of four values each, in every combination, so that each split's gain can be worked out
 * on paper.
 */
class SplitSearchTest {
  private static final int ROWS = 1600;
  private static final Bins BINS = new Bins(ImmutableDoubleArray.of(0.5, 1.5, 2.5));

  private static BoosterState state(DoubleBinaryOperator target) {
    double[][] x = {
      IntStream.range(0, ROWS).mapToDouble(row -> row % 4).toArray(),
      IntStream.range(0, ROWS).mapToDouble(row -> row >> 2 & 3).toArray()
    };
    BinnedAxis axis =
        new BinnedAxis(new Axis(0, new Coordinate.Missing(), ImmutableDoubleArray.of(1)), BINS, 0);
    BinnedRows binned = new BinnedRows(List.of(axis, axis), List.of(List.of()), j -> x[j], ROWS);
    int[] folds = new int[ROWS];
    Arrays.fill(folds, 1);
    return new BoosterState(
        binned,
        Targets.of(
            IntStream.range(0, ROWS)
                .mapToDouble(row -> target.applyAsDouble(x[0][row], x[1][row]))
                .toArray()),
        folds,
        0,
        1);
  }

  private static TreeSplits firstTree(BoosterState state) {
    return new SplitSearch(state, 2, BoostingSchedule.FULL, 1).next();
  }

  @Test
  void theLargerStepIsSplitFirstAndTheSmallerOnBothSides() {
    // A row gains 6² · ¼ · ¾ = 6.75 from the step in the second input, and 2² · ½ · ½ = 1 from that
    // in the first.
    TreeSplits tree = firstTree(state((a, b) -> (a > 1 ? 2 : 0) + (b > 2 ? 6 : 0)));

    assertThat(tree.splits().subArray(1, 4).toArray()).containsExactly(Bins.MAX + 2, 1, 1);
    assertThat(tree.splits().subArray(4, tree.splits().length()).toArray())
        .containsOnly(TreeSplits.NO_SPLIT);
  }

  @Test
  void aConstantIsNotSplit() {
    assertThat(firstTree(state((a, b) -> 5)).splits().toArray()).containsOnly(TreeSplits.NO_SPLIT);
  }

  @Test
  void aLeafTakesItsNewtonStep() {
    BoosterState state = state((a, b) -> a > 1 ? 2 : 0);
    state.add(firstTree(state), 0, 0.5);

    // From a mean of 1, each side has 800 residuals of size 1, and the penalty is half a row.
    assertThat(state.estimates[0]).isCloseTo(1 - 0.5 * 800 / 800.5, within(1e-12));
    assertThat(state.estimates[3]).isCloseTo(1 + 0.5 * 800 / 800.5, within(1e-12));
  }
}
