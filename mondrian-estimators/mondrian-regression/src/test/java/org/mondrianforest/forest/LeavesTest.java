package org.mondrianforest.forest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.tree.NodeTotals;

class LeavesTest {
  @ParameterizedTest
  @CsvSource({"1, 0", "1, 1.5", "3, 0", "3, 4", "9, 0", "9, 0.5", "30, 12"})
  void frozenLeavesHoldTheRecursionsEstimates(int outputs, double shrinkage) {
    for (int seed = 0; seed < 12; seed++) {
      Examples examples = Samples.examples(seed, 1 + 15 * seed, outputs);
      Grove grove =
          Samples.grove(
              examples.features(), examples.targets(), seed % 3 == 0 ? 4 : Samples.UNBOUNDED);
      NodeTotals totals = grove.grow(seed);
      int[] leaves = IntStream.range(0, totals.tree().leafCount()).toArray();
      double[] frozen = new double[leaves.length * outputs];

      Leaves.freezer(grove.byPoint(), shrinkage).apply(totals).addTo(leaves, frozen);

      for (int leaf : leaves) {
        int[] point = grove.points().get(totals.tree().point(totals.tree().start(leaf)));
        for (int output = 0; output < outputs; output++) {
          assertThat(frozen[leaf * outputs + output])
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
