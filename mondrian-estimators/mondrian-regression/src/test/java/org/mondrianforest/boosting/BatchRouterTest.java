package org.mondrianforest.boosting;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchRouterTest {
  @ParameterizedTest
  @CsvSource({"1, 6", "32, 6", "33, 1", "64, 6", "65, 3", "513, 8", "5000, 6"})
  void everyRowGetsTheLeafThatItWouldAlone(int rows, int depth) {
    Random random = new Random(rows);
    BinnedColumn[] columns =
        IntStream.of(2, 17, 128)
            .mapToObj(
                bins ->
                    new BinnedColumn(
                        new Bins(
                            ImmutableDoubleArray.copyOf(IntStream.range(1, bins).asDoubleStream())),
                        0,
                        random.doubles(rows, 0, bins).toArray()))
            .toArray(BinnedColumn[]::new);
    // A quarter of the nodes are not split.
    IntStream splits =
        random
            .ints(20 << depth, 0, columns.length + 1)
            .map(
                axis ->
                    axis == columns.length
                        ? TreeSplits.NO_SPLIT
                        : axis * Bins.MAX + random.nextInt(columns[axis].binCount));
    TreeSplits trees = new TreeSplits(depth, ImmutableIntArray.copyOf(splits));
    BatchRouter router = new BatchRouter(columns);

    for (int tree = 0; tree < trees.trees(); tree++) {
      int number = tree;
      byte[] leaves = router.newLeaves();
      router.route(trees, tree, leaves);

      assertThat(IntStream.range(0, rows).map(row -> Byte.toUnsignedInt(leaves[row])).toArray())
          .isEqualTo(
              IntStream.range(0, rows).map(row -> leafOf(trees, number, columns, row)).toArray());
    }
  }

  private static int leafOf(TreeSplits trees, int tree, BinnedColumn[] columns, int row) {
    int node = 1;
    while (node < trees.leaves()) {
      int split = trees.split(tree, node);
      node = 2 * node + (columns[split / Bins.MAX].bins[row] > split % Bins.MAX ? 1 : 0);
    }
    return node - trees.leaves();
  }
}
