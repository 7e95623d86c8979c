package org.mondrianforest.tuning;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.Immutable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.leaveoneout.LeafPath;
import org.mondrianforest.leaveoneout.LeaveOneOut;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.tree.NodeTotals;

/**
 * Chooses a forest's shrinkage, the size of its leaves and its number of trees by leave-one-out,
 * from its first few trees.
 *
 * <p>Fewer trees are noisier, and would ask for more shrinkage than the whole stage needs. But that
 * noise falls as one over the number of trees, so the part that the stage will not have is taken
 * off.
 */
final class ShrinkageSearch {
  private static final double[] SHRINKAGES = {0, 0.5, 1.5, 4, 12, 40, 150, 600};

  /** A large group weighs as much as many rows, and tells little more than one. */
  private static final double[] FOR_GROUPS =
      Doubles.concat(SHRINKAGES, new double[] {2500, 10_000, 40_000});

  /** Leaves of 2 to 5 points would save less time than the builder of full trees does. */
  private static final int[] LEAF_SIZES = {1, 6, 12, 25, 50, 100, 200, 400};

  /** The share by which larger leaves may raise the squared error, and fewer trees too. */
  private static final double TOLERANCE = 0.003;

  /** With fewer, a forest's noise costs it much of its weight. */
  private static final int MIN_TREES = 10;

  /**
   * A larger table samples half as many trees. So does a correction, which mostly finds nothing,
   * unless it is quick.
   */
  private static final int MANY_ROWS = 100_000;

  private static final int MIN_LEAVES = 50;

  private static final int MAX_VALUES = 25_000;

  /**
   * How hard to try.
   *
   * @param trees the fewest trees to sample
   * @param rowTrees small tables can afford more trees: up to this many rows in all
   * @param rows the most rows to leave out
   */
  @Immutable
  record Effort(int trees, int rowTrees, int rows) {
    static final Effort FULL = new Effort(8, 40_000, 2500);
    static final Effort FAST = new Effort(2, 4000, 1000);
  }

  /**
   * A shrinkage that suits some targets.
   *
   * @param shrinkage α
   * @param step the multiple of the stage's estimates that fits its targets best
   */
  record Choice(double shrinkage, double step) {}

  /**
   * A size of leaf that suits a mix of stages.
   *
   * @param leafSize the most points in a leaf
   * @param noise the share by which the mix's squared error would rise if the forest had a single
   *     tree
   */
  record Size(int leafSize, double noise) {
    /**
     * Returns the fewest trees that answer almost as well as the most, if their estimates are
     * multiplied by a factor.
     */
    int trees(int most, double factor) {
      double enough = 1 / (1.0 / most + TOLERANCE / (noise * factor * factor));
      return Math.min(most, Math.max(MIN_TREES, (int) Math.ceil(enough)));
    }
  }

  /** Each candidate's estimates by the first trees, and the variance of one tree's. */
  private record Estimates(double[][] means, double[] variances) {}

  private final PlacedRows placed;
  private final ForestStage stage;
  private final int sampled;
  private final int[] rows;
  private final Targets actual;
  private final LeaveOneOut leftOut;
  private final Workers workers;

  ShrinkageSearch(
      PlacedRows placed, ForestStage stage, Examples examples, Effort effort, Workers workers) {
    this.placed = placed;
    this.stage = stage;
    this.workers = workers;
    int limit = Math.min(effort.rows(), Math.max(200, MAX_VALUES / placed.targets().outputs()));
    rows = placed.inOrderOfPlace(Examples.thin(examples.tuning(), limit));
    actual = placed.targets().select(rows);
    leftOut = new LeaveOneOut(examples, rows, examples.rowWeight());
    boolean slow = examples.rows() > (stage.corrects() ? FitSettings.QUICK_ROWS : MANY_ROWS);
    int least = slow ? Math.max(2, effort.trees() / 2) : effort.trees();
    sampled = Math.min(stage.trees(), Math.max(least, effort.rowTrees() / examples.rows()));
  }

  /** Returns the best shrinkage for the trees as they are placed. */
  Choice shrinkage() {
    double[] candidates = actual.areGrouped() ? FOR_GROUPS : SHRINKAGES;
    Estimates found =
        run(candidates.length, (path, out, at) -> path.estimatesByShrinkage(candidates, out, at));
    double[] risks = SquaredLoss.risks(found.means(), actual);
    Vectors.add(found.variances(), -excess(), risks);
    int best = Doubles.indexOf(risks, Doubles.min(risks));
    int least = best;
    while (actual.areGrouped()
        && best + 1 < risks.length
        && risks[best + 1] - risks[least]
            < standardError(found.means()[best + 1], found.means()[least])) {
      best++;
    }
    return new Choice(
        candidates[best],
        SquaredLoss.step(found.means()[best], actual, excess() * found.variances()[best]));
  }

  /**
   * Returns the share of one tree's variance that the first trees have, and the whole stage has
   * not.
   */
  private double excess() {
    return 1.0 / sampled - 1.0 / stage.trees();
  }

  /**
   * Returns the standard error of the difference of two risks. A few groups are easily fitted by
   * chance, so the largest shrinkage within it is taken.
   */
  private double standardError(double[] one, double[] other) {
    double[] gaps = new double[rows.length];
    for (int i = 0; i < one.length; i++) {
      double target = actual.get(i / actual.outputs(), i % actual.outputs());
      gaps[i / actual.outputs()] +=
          (one[i] - target) * (one[i] - target) - (other[i] - target) * (other[i] - target);
    }
    return Stats.of(gaps).populationStandardDeviation()
        / Math.sqrt(new Groups(actual).effectiveSize(gaps));
  }

  /** Returns the largest size of leaf that costs almost nothing in a mix with other stages. */
  Size size(double shrinkage, Stacker others) {
    int points = placed.points().count();
    int[] sizes =
        Arrays.stream(LEAF_SIZES)
            .filter(size -> size == 1 || size <= points / MIN_LEAVES)
            .toArray();

    double pointWeight = placed.targets().meanWeight() * placed.targets().rows() / points;
    double[] weights =
        Arrays.stream(sizes).mapToDouble(size -> size == 1 ? 0 : size * pointWeight).toArray();
    Estimates found =
        run(
            sizes.length,
            (path, out, at) -> path.estimatesByLeafWeight(shrinkage, weights, out, at));
    double[] risks = new double[sizes.length];
    Size best = new Size(1, 0);
    for (int i = 0; i < sizes.length; i++) {
      double weight = others.mix(found.means()[i], rows);
      double variance = weight * weight * found.variances()[i];
      risks[i] = SquaredLoss.risk(found.means()[i], actual) - excess() * variance;
      if (i == 0 || risks[i] <= risks[0] * (1 + TOLERANCE)) {
        best = new Size(sizes[i], Math.max(0, variance) / Math.max(Double.MIN_NORMAL, risks[i]));
      }
    }
    return best;
  }

  /** Writes a path's estimate under candidate i to {@code out[i]}, from index {@code at}. */
  private interface PathEstimator {
    void write(LeafPath path, double[][] out, int at);
  }

  private Estimates run(int candidates, PathEstimator estimator) {
    double[][] means = new double[candidates][rows.length * actual.outputs()];
    double[] squares = new double[candidates];
    IntFunction<double[][]> ofTree =
        i -> estimates(placed.growAndKeep(stage.firstTree() + i), candidates, estimator);
    Consumer<double[][]> add =
        estimates -> {
          for (int i = 0; i < candidates; i++) {
            Vectors.add(estimates[i], 1.0 / sampled, means[i]);
            squares[i] += SquaredLoss.risk(estimates[i], actual) / sampled;
          }
        };
    workers.part(0.5).inOrder("Choosing the shrinkage", sampled, ofTree, add);
    double[] variances = new double[candidates];
    for (int i = 0; i < candidates && sampled > 1; i++) {
      variances[i] = (squares[i] - SquaredLoss.risk(means[i], actual)) * sampled / (sampled - 1);
    }
    return new Estimates(means, variances);
  }

  private double[][] estimates(NodeTotals totals, int candidates, PathEstimator estimator) {
    double[][] estimates = new double[candidates][rows.length * totals.outputs()];
    LeafPath path = new LeafPath(totals);
    for (int i : leftOut.order()) {
      leftOut.follow(i, placed, path);
      estimator.write(path, estimates, i * totals.outputs());
    }
    return estimates;
  }
}
