package org.mondrianforest.onnx;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BinarySearchTest {
  @Test
  void itsLeafIsTheNumberOfEdgesBelowAValue() {
    for (int edges = 0; edges <= 40; edges++) {
      BinarySearch tree = new BinarySearch(0, IntStream.range(0, edges).asDoubleStream().toArray());
      for (int halves = -1; halves <= 2 * edges; halves++) {
        double value = halves / 2.0;
        int node = tree.root();
        while (node >= 0) {
          node = tree.child(node, value <= tree.threshold(node) ? 0 : 1);
        }
        assertThat(tree.values(~node))
            .containsExactly(
                (double) Arrays.stream(tree.edges()).filter(edge -> edge < value).count());
      }
    }
  }
}
