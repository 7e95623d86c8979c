package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mondrianforest.compiled.CompiledForest;
import org.mondrianforest.forest.CompiledTree;
import org.mondrianforest.forest.LeafValues;
import org.mondrianforest.forest.PointSums;
import org.mondrianforest.forest.PooledLeaves;
import org.mondrianforest.forest.TabulatedLeaves;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.Encoder;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.tree.EmptyCellRule;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Router;
import org.mondrianforest.tree.Splits;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;

/**
 * The trees of a compiled forest: the totals of any points that they share, and then each {@link
 * FlatTree} with its leaves.
 */
final class TreesCodec {
  // What a tree's leaves hold: their estimates; the number of one point each; or lists of points.
  private static final int VALUES = 0;
  private static final int POINTS = 1;
  private static final int POOLED = 2;

  private TreesCodec() {}

  static void write(CompiledForest forest, Encoder out) throws IOException {
    Optional<PointSums> shared =
        forest.trees().stream()
            .map(CompiledTree::leaves)
            .map(leaves -> leaves instanceof PooledLeaves pooled ? pooled.points() : leaves)
            .filter(PointSums.class::isInstance)
            .map(PointSums.class::cast)
            .findFirst();
    out.totals(shared.map(PointSums::totals).orElseGet(() -> new Totals(0, 1)));
    for (CompiledTree tree : forest.trees()) {
      FlatTree flat = FlatTree.of(tree.router());
      out.count(flat.axes().length);
      out.count(tree.cells());
      out.narrowInts(flat.axes());
      out.ints(flat.thresholds());
      out.narrowInts(flat.leftLeaves());
      if (tree.leaves() instanceof TabulatedLeaves leaves) {
        out.count(VALUES);
        out.doubles(leaves.values());
      } else if (tree.leaves() instanceof PooledLeaves leaves) {
        Tree whole = leaves.tree();
        out.count(POOLED);
        out.narrowInts(IntStream.range(0, whole.leafCount()).map(whole::size).toArray());
        out.narrowInts(
            IntStream.range(0, whole.start(whole.leafCount())).map(whole::point).toArray());
      } else {
        out.count(POINTS);
        out.narrowInts(flat.entries());
      }
    }
  }

  static CompiledForest read(ForestStage stage, int outputs, Decoder in) throws IOException {
    Totals totals = in.totals(outputs);
    PointSums points = new PointSums(totals);
    int axes = stage.space().axes().size();
    List<CompiledTree> trees = new ArrayList<>();
    while (trees.size() < stage.trees()) {
      int count = in.count();
      int cells = in.count();
      int[] axisOfEach = in.narrowInts(count);
      int[] thresholds = in.ints(count);
      int[] leftLeaves = in.narrowInts(count);
      int layout = in.count();
      int[] entries = layout == POINTS ? within(totals, in.narrowInts(count + 1)) : new int[0];
      int[] splits = new FlatTree(axisOfEach, thresholds, leftLeaves, entries).splits(axes);
      LeafValues leaves =
          switch (layout) {
            case VALUES ->
                new TabulatedLeaves(
                    outputs, in.finiteDoubles(IntMath.saturatedMultiply(count + 1, outputs)));
            case POINTS -> points;
            case POOLED ->
                new PooledLeaves(
                    new NodeTotals(withPoints(splits, totals, in), totals),
                    stage.shrinkage(),
                    points);
            default -> throw new IllegalArgumentException("a tree's leaves are of an unknown kind");
          };
      trees.add(new CompiledTree(new Router(splits), leaves, null, cells));
    }
    return new CompiledForest(stage.space(), outputs, EmptyCellRule.FOLLOW, trees);
  }

  private static Tree withPoints(int[] splits, Totals totals, Decoder in) throws IOException {
    int[] sizes = in.narrowInts(splits.length / Splits.WIDTH + 1);
    checkArgument(
        Ints.min(sizes) > 0 && Arrays.stream(sizes).asLongStream().sum() == totals.size(),
        "the leaves do not fit the points");
    int[] starts = Ints.concat(new int[1], sizes);
    Arrays.setAll(starts, leaf -> leaf == 0 ? 0 : starts[leaf - 1] + starts[leaf]);
    return new Tree(
        splits,
        null,
        within(totals, in.narrowInts(totals.size())),
        totals.size() == sizes.length ? null : starts);
  }

  /** Returns the numbers of some entries of the totals, after checking them. There must be one. */
  static int[] within(Totals totals, int[] entries) {
    checkArgument(
        Ints.min(entries) >= 0 && Ints.max(entries) < totals.size(), "a leaf is out of range");
    return entries;
  }
}
