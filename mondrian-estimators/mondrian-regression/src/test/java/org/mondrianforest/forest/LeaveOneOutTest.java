package org.mondrianforest.forest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.LazyTotals;
import org.mondrianforest.leaveoneout.LeaveOneOut;
import org.mondrianforest.leaveoneout.LeaveOneOutAccumulator;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.EmptyCellRule;
import org.mondrianforest.tree.NodeTotals;

class LeaveOneOutTest {
  @ParameterizedTest
  @CsvSource({"1, 0, 1", "1, 1.5, 1", "6, 0, 1", "6, 12, 1", "1, 0, 2", "1, 4, 6", "6, 12, 12"})
  void leavingARowOutIsTheSameAsRegrowingWithoutIt(int outputs, double shrinkage, int leafSize) {
    for (int seed = 0; seed < 24; seed += 2) {
      Examples weighted = Samples.examples(seed, 2 + 8 * (seed % 12), outputs);
      // Equal weights are left out by a sweep, and others by trails.
      Examples examples =
          seed < 12
              ? weighted
              : new Examples(
                  weighted.features(),
                  weighted
                      .targets()
                      .weighted(DoubleStream.generate(() -> 2).limit(weighted.rows()).toArray()));
      double lifetime = seed % 3 == 1 && leafSize == 1 ? 5 : Samples.UNBOUNDED;
      PlacedRows placed =
          Samples.placed(examples.features(), examples.targets(), lifetime).withLeafSize(leafSize);
      int[] all = examples.all();
      LeaveOneOutAccumulator accumulator =
          new LeaveOneOut(examples, all, 2).accumulator(placed, shrinkage, EmptyCellRule.FOLLOW);
      accumulator.read(new LazyTotals(placed.tree(seed), placed.byPoint())).run();
      double[] estimates = accumulator.estimates();

      for (int row : all) {
        int[] others = Arrays.stream(all).filter(other -> other != row).toArray();
        NodeTotals without =
            Samples.placed(
                    examples.features().select(others), examples.targets().select(others), lifetime)
                .withLeafSize(leafSize)
                .grow(seed);
        int[] point = placed.points().get(placed.points().ofRow(row));
        for (int output = 0; output < outputs; output++) {
          assertThat(estimates[row * outputs + output])
              .isCloseTo(LeavesTest.byRecursion(without, point, output, shrinkage), within(1e-11));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 1", "1, 1.5, 1", "3, 12, 1", "1, 4, 6", "3, 0, 12"})
  void leavingAGroupOutIsTheSameAsRegrowingWithoutIt(int outputs, double shrinkage, int leafSize) {
    for (int seed = 0; seed < 12; seed += 2) {
      Examples single = Samples.examples(seed, 20 + 12 * seed, outputs);
      long[] groups = new SplittableRandom(seed).longs(single.rows(), 0, 2 + 3L * seed).toArray();
      Examples examples = new Examples(single.features(), single.targets().grouped(groups));
      Targets targets = examples.targets();
      double lifetime = seed % 3 == 1 && leafSize == 1 ? 5 : Samples.UNBOUNDED;
      PlacedRows placed =
          Samples.placed(examples.features(), targets, lifetime).withLeafSize(leafSize);
      LeaveOneOutAccumulator accumulator =
          new LeaveOneOut(examples, examples.all(), 2)
              .accumulator(placed, shrinkage, EmptyCellRule.FOLLOW);
      accumulator.read(new LazyTotals(placed.tree(seed), placed.byPoint())).run();
      double[] estimates = accumulator.estimates();

      for (int row : examples.all()) {
        int[] others =
            Arrays.stream(examples.all())
                .filter(other -> targets.group(other) != targets.group(row))
                .toArray();
        NodeTotals without =
            Samples.placed(examples.features().select(others), targets.select(others), lifetime)
                .withLeafSize(leafSize)
                .grow(seed);
        int[] point = placed.points().get(placed.points().ofRow(row));
        for (int output = 0; output < outputs; output++) {
          assertThat(estimates[row * outputs + output])
              .isCloseTo(LeavesTest.byRecursion(without, point, output, shrinkage), within(1e-10));
        }
      }
    }
  }

  @Test
  void aFifthIsHeldOutEvenOfATableWithTwoDistinctRows() {
    double[][] x =
        IntStream.range(0, 5000).mapToObj(i -> new double[] {i % 2}).toArray(double[][]::new);
    Examples examples = new Examples(Table.ofRows(x), Targets.of(new double[5000]));

    assertThat(examples.heldOut().length).isCloseTo(1000, within(4 * 29));
    assertThat(examples.heldOut().length + examples.tuning().length).isEqualTo(5000);
  }

  @Test
  void countsLeaveOneCopyAtATimeAndOtherWeightsLeaveWhole() {
    Targets targets = Targets.of(0, 1, 0, 1).weighted(900, 100, 100, 900);

    assertThat(new Examples(Table.of(NumberColumn.of("x", 1, 1, 2, 2)), targets).rowWeight())
        .isEqualTo(1);
    assertThat(new Examples(Table.of(NumberColumn.of("x", 1, 2, 3, 4)), targets).rowWeight())
        .isEqualTo(900);
  }
}
