package org.mondrianforest.forest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.LazyTotals;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.EmptyCellRule;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Router;

class LeavesTest {
  @ParameterizedTest
  @CsvSource({"1, 0", "1, 1.5", "3, 0", "3, 4", "9, 0", "9, 0.5", "30, 12"})
  void frozenLeavesHoldTheRecursionsEstimates(int outputs, double shrinkage) {
    for (int seed = 0; seed < 12; seed++) {
      Examples examples = Samples.examples(seed, 1 + 15 * seed, outputs);
      PlacedRows placed =
          Samples.placed(
              examples.features(), examples.targets(), seed % 3 == 0 ? 4 : Samples.UNBOUNDED);
      NodeTotals totals = placed.grow(seed);
      CompiledTree tree =
          CompiledTree.factory(placed.byPoint(), shrinkage, EmptyCellRule.FOLLOW)
              .apply(new LazyTotals(totals.tree(), placed.byPoint()));
      for (int number = 0; number < placed.points().count(); number++) {
        int[] point = placed.points().get(number);
        double[] frozen = new double[outputs];
        int[] leaf = new int[1];
        Router.route(new Router[] {tree.router()}, point, leaf, new int[1]);
        tree.leaves().addTo(leaf, frozen);
        for (int output = 0; output < outputs; output++) {
          assertThat(frozen[output])
              .isCloseTo(byRecursion(totals, point, output, shrinkage), within(1e-12));
        }
      }
    }
  }

  static double byRecursion(NodeTotals totals, int[] point, int output, double shrinkage) {
    int node = totals.tree().root();
    double estimate = totals.sum(node, output) / totals.weight(node);
    while (node >= 0) {
      node = totals.tree().next(node, point);
      estimate =
          (totals.sum(node, output) + shrinkage * estimate) / (totals.weight(node) + shrinkage);
    }
    return estimate;
  }
}
