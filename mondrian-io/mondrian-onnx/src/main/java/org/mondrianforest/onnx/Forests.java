package org.mondrianforest.onnx;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mondrianforest.compiled.CompiledForest;
import org.mondrianforest.compiled.SkippingForest;
import org.mondrianforest.forest.CompiledTree;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.Splits;

/** Writes Mondrian forests. */
final class Forests {
  /**
   * Shrinkage leaves a trace of every class in every leaf, which would be most of the file. A
   * probability under this is less than the rounding of a float near 1, and is left out.
   */
  private static final double NEGLIGIBLE = 1e-9;

  private final Coordinates coordinates;

  Forests(Coordinates coordinates) {
    this.coordinates = coordinates;
  }

  /** Takes a forest whose queries follow the stored splits, and whether its outputs are classes. */
  Tensor of(CompiledForest forest, boolean classes) {
    if (classes) {
      return mean(
          forest,
          values -> Arrays.setAll(values, i -> Math.abs(values[i]) < NEGLIGIBLE ? 0 : values[i]));
    }
    double centre = centre(forest);
    return mean(forest, values -> values[0] -= centre).plus(centre);
  }

  Tensor of(SkippingForest forest) {
    double centre = centre(forest.followed());
    Tensor pairs = mean(forest.occupied(), values -> values[0] -= centre * values[1]);
    Tensor share = pairs.columns(1);
    return share
        .isAbove(0)
        .choose(pairs.columns(0).over(share).plus(centre), of(forest.followed(), false));
  }

  /**
   * Floats keep the digits that matter only once a typical value has been taken from the leaves.
   */
  private static double centre(CompiledForest forest) {
    DecisionTree first = new MondrianTree(forest.trees().get(0), 1, values -> {});
    double[] leaves =
        IntStream.range(0, first.leafCount())
            .mapToDouble(leaf -> first.values(leaf)[0])
            .sorted()
            .toArray();
    // Their differences from it must not overflow.
    double median = leaves[leaves.length / 2];
    return Double.isFinite(leaves[leaves.length - 1] - leaves[0]) ? median : 0;
  }

  private Tensor mean(CompiledForest forest, Consumer<double[]> adjustment) {
    List<MondrianTree> trees =
        forest.trees().stream()
            .map(tree -> new MondrianTree(tree, forest.outputs(), adjustment))
            .toList();
    return TreeEnsemble.sum(place(forest.space()), trees, forest.outputs()).over(trees.size());
  }

  /**
   * Stretches each coordinate by its measure, and rounds it to the lattice, as {@link Space} does.
   */
  private Tensor place(Space space) {
    Tensor values = coordinates.of(space.axes());
    int axes = space.axes().size();
    if (axes == 0) {
      return values;
    }
    double[][] shares =
        IntStream.range(0, axes).mapToObj(space::sharesBelowEdges).toArray(double[][]::new);
    double[] bins = Arrays.stream(shares).mapToDouble(edges -> edges.length - 1).toArray();
    double[] firsts = new double[axes];
    Arrays.setAll(firsts, axis -> axis == 0 ? 0 : firsts[axis - 1] + shares[axis - 1].length);
    Tensor position = values.times(bins);
    Tensor bin = position.floor().atMost(Arrays.stream(bins).map(count -> count - 1).toArray());
    Tensor edge = bin.plus(firsts);
    Tensor low = edge.toIndices().lookUp(Doubles.concat(shares));
    Tensor high = edge.plus(1).toIndices().lookUp(Doubles.concat(shares));
    Tensor share = low.plus(position.minus(bin).times(high.minus(low)));
    return share
        .times(IntStream.range(0, axes).mapToDouble(space.lattice()::steps).toArray())
        .plus(0.5)
        .floor();
  }

  private record MondrianTree(CompiledTree tree, int outputs, Consumer<double[]> adjustment)
      implements DecisionTree {
    private int entry(int split, int offset) {
      return tree.router().splits()[split * Splits.WIDTH + offset];
    }

    @Override
    public int root() {
      return leafCount() == 1 ? ~0 : 0;
    }

    @Override
    public int leafCount() {
      return tree.router().splits().length / Splits.WIDTH + 1;
    }

    @Override
    public int feature(int split) {
      return entry(split, Splits.AXIS);
    }

    @Override
    public double threshold(int split) {
      return entry(split, Splits.THRESHOLD);
    }

    @Override
    public int child(int split, int side) {
      return entry(split, Splits.CHILDREN + side);
    }

    @Override
    public double[] values(int leaf) {
      double[] values = new double[outputs];
      tree.leaves().addTo(new int[] {leaf}, values);
      adjustment.accept(values);
      return values;
    }
  }
}
