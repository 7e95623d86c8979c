package org.mondrianforest.aggregation;

import com.google.common.math.IntMath;
import com.google.common.math.Quantiles;
import com.google.common.primitives.Ints;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.space.RowBlock;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tuning.FitSettings;

/**
 * A comparison of candidate lifetimes on a split of the rows into fitting and validation sets.
 *
 * @param fitting the examples that the candidates are grown on
 * @param validating the examples that they are judged on, of which only those inside the margin
 *     count
 * @param lifetimes the candidates
 * @param trees M
 */
record LifetimeValidation(int[] fitting, int[] validating, double[] lifetimes, int trees) {
  private static final int MAX_VALIDATING_VALUES = 200_000;
  private static final int MAX_ROW_TREES = 50_000_000;

  /** The chosen mixture, and the placed rows that the candidates were grown on. */
  record Result(Adaptation adaptation, PlacedRows placed) {}

  /** The paper's: the rows' own halves, λ = 2^0 … 2^A with 2^A ≤ n^(1/d), and M = ⌈n^(2/d)⌉. */
  static LifetimeValidation strict(Examples examples, FitSettings settings) {
    int n = examples.rows();
    int d = examples.features().columns().size();
    int trees = settings.treesOr(paperTrees(n, d), MAX_ROW_TREES / n, "strict STAR");
    return new LifetimeValidation(
        IntStream.range(0, n).filter(row -> examples.original(row) < n / 2).toArray(),
        IntStream.range(0, n).filter(row -> examples.original(row) >= n / 2).toArray(),
        powersOfTwo(0, IntMath.log2(n, RoundingMode.FLOOR) / d).toArray(),
        trees);
  }

  /** Returns the least M with M^d ≥ n². Floating point alone can miss it by one. */
  static long paperTrees(int rows, int dimensions) {
    BigInteger square = BigInteger.valueOf(rows).pow(2);
    long trees = Math.max(1, (long) (Math.pow(rows, 2.0 / dimensions) * (1 - 1e-14)));
    while (BigInteger.valueOf(trees).pow(dimensions).compareTo(square) < 0) {
      trees++;
    }
    return trees;
  }

  /**
   * Shuffled halves that keep each group whole, and powers of two from trees of about one cut to
   * cells of single rows.
   */
  static LifetimeValidation practical(Space space, Examples examples, FitSettings settings) {
    int[] rows = examples.tuning();
    Groups groups = new Groups(examples.targets());
    IntStream.Builder[] halves = {IntStream.builder(), IntStream.builder()};
    for (int i = 0; i < rows.length; i++) {
      halves[(groups.count() > 1 ? groups.of(rows[i]) : i) % 2].add(rows[i]);
    }
    int[] fitting = halves[0].build().toArray();
    int[] validating = halves[1].build().toArray();
    Table features = examples.features().select(fitting);
    Targets targets = examples.targets().select(fitting);
    double lifetime = Double.POSITIVE_INFINITY;
    Tree tree = new PlacedRows(space, settings.source(), lifetime, true, features, targets).tree(0);
    DoubleStream finite = DoubleStream.empty();
    if (tree.splitCount() > 0) {
      double[] times = IntStream.range(0, tree.splitCount()).mapToDouble(tree::time).toArray();
      double nearlyAll = Quantiles.percentiles().index(99).computeInPlace(times);
      int first = -Math.getExponent(space.lattice().linearDimension());
      finite = powersOfTwo(first, Math.getExponent(nearlyAll) + 1);
    }
    return new LifetimeValidation(
        fitting,
        Examples.thin(validating, MAX_VALIDATING_VALUES / examples.targets().outputs()),
        DoubleStream.concat(finite, DoubleStream.of(Double.POSITIVE_INFINITY)).toArray(),
        settings.treesOrDefault());
  }

  private static DoubleStream powersOfTwo(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToDouble(power -> Math.scalb(1.0, power));
  }

  /** Compares the lifetimes on the validation rows that lie in [ε, 1 − ε]^d. */
  Result run(Space space, Examples examples, double margin, FitSettings settings) {
    Table features = examples.features();
    int[] inside =
        Arrays.stream(validating).filter(row -> isInside(space, features, row, margin)).toArray();
    Table held = features.select(settings.strict() ? Ints.concat(fitting, inside) : fitting);
    Targets targets = examples.targets().select(fitting);
    double longest = lifetimes[lifetimes.length - 1];
    PlacedRows placed = new PlacedRows(space, settings.source(), longest, true, held, targets);
    if (inside.length == 0) {
      double[] unknown = new double[lifetimes.length];
      Arrays.fill(unknown, Double.NaN);
      return new Result(new Adaptation(lifetimes, new Star(unknown, 0, 0, 0), 0), placed);
    }
    CandidateEstimates candidates = new CandidateEstimates(placed, lifetimes, inside.length);
    Workers workers = settings.workers();
    double[][] estimates =
        settings.strict()
            ? candidates.strict(trees, workers)
            : candidates.following(
                space.place(new RowBlock(features.select(inside), 0, inside.length)),
                trees,
                workers);
    Star star = Star.aggregate(estimates, examples.targets().select(inside));
    double scale = examples.scale();
    double[] risks = Arrays.stream(star.risks()).map(risk -> risk * scale * scale).toArray();
    Star rescaled = new Star(risks, star.best(), star.partner(), star.weight());
    return new Result(new Adaptation(lifetimes, rescaled, inside.length), placed);
  }

  private static boolean isInside(Space space, Table features, int row, double margin) {
    return margin == 0
        || space.axes().stream()
            .mapToDouble(axis -> axis.coordinate().of(features.columns().get(axis.column()), row))
            .allMatch(x -> x >= margin && x <= 1 - margin);
  }
}
