package org.mondrianforest.onnx;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts the edges that lie below the values of one column, since ONNX has no operator for that.
 * Split i parts leaves i and i + 1, and its height in the tree is the number of trailing zeros of i
 * + 1.
 *
 * @param column the column, which is also the output
 * @param edges in increasing order
 */
record BinarySearch(int column, double[] edges) implements DecisionTree {
  /** Returns those counts as doubles, given the edges of each column. */
  static Tensor countBelow(Tensor values, List<double[]> edges) {
    List<BinarySearch> trees =
        IntStream.range(0, edges.size()).mapToObj(j -> new BinarySearch(j, edges.get(j))).toList();
    return TreeEnsemble.sum(values, trees, edges.size());
  }

  @Override
  public int root() {
    return edges.length == 0 ? ~0 : Integer.highestOneBit(edges.length) - 1;
  }

  @Override
  public int leafCount() {
    return edges.length + 1;
  }

  @Override
  public int feature(int split) {
    return column;
  }

  @Override
  public double threshold(int split) {
    return edges[split];
  }

  @Override
  public int child(int split, int side) {
    int step = Integer.lowestOneBit(split + 1) / 2;
    while (side == 1 && step > 0 && split + step >= edges.length) {
      step /= 2;
    }
    return step == 0 ? ~(split + side) : split + (side == 0 ? -step : step);
  }

  @Override
  public double[] values(int leaf) {
    return new double[] {leaf};
  }

  @Override
  public int firstOutput() {
    return column;
  }
}
