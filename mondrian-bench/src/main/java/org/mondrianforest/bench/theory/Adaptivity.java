package org.mondrianforest.bench.theory;

import com.google.common.math.Quantiles;
import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.mondrianforest.aggregation.AdaptiveForest;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.bench.measure.Meter;
import org.mondrianforest.regression.MondrianForest;

/** Strict STAR beside its own candidates, on a rough function and on a smooth one. */
final class Adaptivity {
  private static final int REPEATS = 24;
  private static final double MARGIN = 0.05;

  private final Problem problem;
  private final int rows;
  private final AdaptiveForest.Builder star;

  private Adaptivity(Problem problem, int rows, OptionalInt trees) {
    this.problem = problem;
    this.rows = rows;
    star = AdaptiveForest.builder().strict(true).threads(1);
    trees.ifPresent(star::trees);
  }

  /** A Weierstrass function, which is ½-Hölder and no smoother. */
  private static double rough(double[] x) {
    return IntStream.range(0, 14)
        .mapToDouble(
            k -> Math.pow(2, -0.5 * k) * Math.cos(Math.scalb(Math.PI, k) * Stats.meanOf(x)))
        .sum();
  }

  private static double smooth(double[] x) {
    return Math.sin(2 * Math.PI * Stats.meanOf(x));
  }

  static void print() {
    Markdown.header(
        "Function",
        "d",
        "n",
        "M",
        "STAR's risk",
        "Best candidate's",
        "Its λ",
        "Ratio",
        "Cost, in forests");
    // In one dimension the paper's n² trees are out of reach.
    printBoth(1, 4096, OptionalInt.of(200));
    printBoth(2, 1024, OptionalInt.empty());
  }

  private static void printBoth(int dimensions, int rows, OptionalInt trees) {
    new Adaptivity(new Problem(dimensions, Adaptivity::rough, 0.5), rows, trees).print("rough");
    new Adaptivity(new Problem(dimensions, Adaptivity::smooth, 0.5), rows, trees).print("smooth");
  }

  private void print(String name) {
    Problem.Sample sample = problem.draw(rows, new Random(0));
    AdaptiveForest example = star.fit(sample.x(), sample.y());
    double[] lifetimes = example.adaptation().lifetimes();
    List<double[]> risks =
        IntStream.range(0, REPEATS)
            .parallel()
            .mapToObj(repeat -> risks(lifetimes, example.trees(), Curve.random(rows, repeat)))
            .toList();
    List<Stats> stats =
        IntStream.rangeClosed(0, lifetimes.length)
            .mapToObj(i -> Stats.of(risks.stream().mapToDouble(each -> each[i])))
            .toList();
    double[] means = stats.stream().limit(lifetimes.length).mapToDouble(Stats::mean).toArray();
    int best = Doubles.indexOf(means, Doubles.min(means));
    int last = lifetimes.length;
    double least = stats.get(best).mean();
    double ratio = stats.get(last).mean() / least;
    Stats residuals =
        Stats.of(risks.stream().mapToDouble(each -> (each[last] - ratio * each[best]) / least));
    Markdown.row(
        name,
        problem.dimensions(),
        rows,
        example.trees(),
        withError(stats.get(last)),
        withError(stats.get(best)),
        (int) lifetimes[best],
        Markdown.withError(ratio, residuals.sampleStandardDeviation() / Math.sqrt(REPEATS)),
        cost(sample, Doubles.max(lifetimes), example.trees()));
  }

  private static String withError(Stats stats) {
    return Markdown.withError(stats.mean(), stats.sampleStandardDeviation() / Math.sqrt(REPEATS));
  }

  /** Returns the true risk of each candidate, and then STAR's. */
  private double[] risks(double[] lifetimes, int trees, Random random) {
    Problem.Sample sample = problem.draw(rows, random);
    double[][] test = problem.testPoints(MARGIN, random);
    long seed = random.nextLong();
    double[][] x = Arrays.copyOf(sample.x(), rows / 2);
    double[] y = Arrays.copyOf(sample.y(), rows / 2);
    double[] risks = new double[lifetimes.length + 1];
    for (int i = 0; i < lifetimes.length; i++) {
      risks[i] = problem.risk(forest(lifetimes[i], trees).seed(seed).fit(x, y), test);
    }
    AdaptiveForest.Builder mixture = AdaptiveForest.builder().strict(true).threads(1).trees(trees);
    risks[lifetimes.length] = problem.risk(mixture.seed(seed).fit(sample.x(), sample.y()), test);
    return risks;
  }

  private static MondrianForest.Builder forest(double lifetime, int trees) {
    return MondrianForest.builder().strict(true).threads(1).lifetime(lifetime).trees(trees);
  }

  /** Returns the time to fit STAR divided by that of one forest at the largest lifetime. */
  private double cost(Problem.Sample sample, double lifetime, int trees) {
    double[] ratios = new double[9];
    for (int i = 0; i < ratios.length; i++) {
      double seconds = Meter.seconds(() -> star.fit(sample.x(), sample.y()));
      ratios[i] =
          seconds / Meter.seconds(() -> forest(lifetime, trees).fit(sample.x(), sample.y()));
    }
    return Quantiles.median().compute(ratios);
  }
}
