package org.mondrianforest.onnx;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.boosting.BinnedAxis;
import org.mondrianforest.boosting.Bins;
import org.mondrianforest.boosting.Booster;
import org.mondrianforest.boosting.CompiledBoosters;
import org.mondrianforest.boosting.LinearIndex;
import org.mondrianforest.boosting.Loss;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.Vectors;

/** Writes boosted trees. A split between two bins becomes one at the edge between them. */
final class Boosters {
  private Boosters() {}

  static Tensor of(CompiledBoosters stage, Coordinates coordinates) {
    if (stage.trees().byOwnFold()) {
      throw Refusals.byOwnFold();
    }
    List<BinnedAxis> axes = stage.trees().axes();
    List<LinearIndex> indices = new ArrayList<>();
    List<BoostedTree> trees = new ArrayList<>();
    int outputs = stage.outputs();
    double[] start = new double[outputs];
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      Booster booster = stage.trees().boosters().get(fold);
      List<Feature> features = new ArrayList<>();
      axes.forEach(axis -> features.add(new Feature(features.size(), axis.bins())));
      for (LinearIndex index : booster.indices()) {
        features.add(new Feature(axes.size() + indices.size(), index.bins()));
        indices.add(index);
      }
      ImmutableDoubleArray values = stage.values().get(fold);
      Vectors.add(values.subArray(0, outputs).toArray(), 1.0 / Folds.COUNT, start);
      ImmutableIntArray splits = booster.trees().splits();
      int leaves = 1 << booster.trees().depth();
      for (int at = 0; at < splits.length(); at += leaves) {
        trees.add(
            new BoostedTree(
                features,
                splits.subArray(at, at + leaves),
                values.subArray((1 + at) * outputs, (1 + at + leaves) * outputs)));
      }
    }
    Tensor shared = coordinates.of(axes.stream().map(BinnedAxis::axis).toList());
    Tensor all =
        indices.isEmpty()
            ? shared
            : Tensor.concat(List.of(shared, ofIndices(shared, axes.size(), indices)));
    Tensor sums =
        trees.isEmpty() ? shared.columns(0).times(0) : TreeEnsemble.sum(all, trees, outputs);
    Tensor scores = sums.over(Folds.COUNT).plus(start);
    return stage.loss() == Loss.LOG ? scores.softmax(outputs) : scores;
  }

  /** Adds one axis after another. MatMul would choose an order of its own, and round otherwise. */
  private static Tensor ofIndices(Tensor shared, int axes, List<LinearIndex> indices) {
    return IntStream.range(0, axes)
        .mapToObj(
            axis ->
                shared
                    .columns(axis)
                    .times(
                        indices.stream()
                            .mapToDouble(index -> index.coefficients().get(axis))
                            .toArray()))
        .reduce(Tensor::plus)
        .orElseThrow();
  }

  /** One of a booster's axes: its column among those of all the boosters, and its bins. */
  private record Feature(int column, Bins bins) {}

  /** One tree, in the layout of {@link TreeSplits}. */
  private record BoostedTree(
      List<Feature> features, ImmutableIntArray splits, ImmutableDoubleArray leafValues)
      implements DecisionTree {
    @Override
    public int root() {
      return firstRealSplit(1);
    }

    /** Passes over the nodes that send every row to their left. */
    private int firstRealSplit(int from) {
      int node = from;
      while (node < leafCount() && lastBinOnLeft(node) >= read(node).bins().edges().length()) {
        node *= 2;
      }
      return node < leafCount() ? node : ~(node - leafCount());
    }

    private Feature read(int split) {
      return features.get(splits.get(split) / Bins.MAX);
    }

    private int lastBinOnLeft(int split) {
      return splits.get(split) % Bins.MAX;
    }

    @Override
    public int leafCount() {
      return splits.length();
    }

    @Override
    public int feature(int split) {
      return read(split).column();
    }

    @Override
    public double threshold(int split) {
      return read(split).bins().edges().get(lastBinOnLeft(split));
    }

    @Override
    public int child(int split, int side) {
      return firstRealSplit(2 * split + side);
    }

    @Override
    public double[] values(int leaf) {
      int outputs = leafValues.length() / leafCount();
      return leafValues.subArray(leaf * outputs, (leaf + 1) * outputs).toArray();
    }
  }
}
