package org.mondrianforest.bench.theory;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.mondrianforest.classification.PlugInClassifier;
import org.mondrianforest.partition.CellDiameter;
import org.mondrianforest.regression.MondrianForest;
import org.mondrianforest.regression.Regressor;
import org.mondrianforest.regression.Schedule;

/** The experiments on rates. Every forest is strict, and every σ is 0.5. */
final class Rates {
  private static final double NOISE = 0.5;
  private static final double INTERIOR = 0.2;
  private static final int[] SIZES = Curve.powersOfTwo(9, 17);
  private static final int TREE_REPEATS = 100;
  private static final int FOREST_REPEATS = 20;
  private static final Problem WAVE = new Problem(1, x -> Math.sin(2 * Math.PI * x[0]), NOISE);
  private static final Schedule LIPSCHITZ = Schedule.forSmoothness(1);
  private static final Schedule SMOOTH = Schedule.forSmoothness(2);

  private Rates() {}

  /** A schedule with its constants: λ and M are these multiples of the paper's. */
  private record Tuning(Schedule schedule, double lifetimes, int trees) {
    MondrianForest.Builder forest(int rows, int dimensions, Random random) {
      return strict(random)
          .lifetime(lifetimes * schedule.lifetime(rows, dimensions))
          .trees((int) (trees * schedule.trees(rows, dimensions)));
    }
  }

  private static MondrianForest.Builder strict(Random random) {
    return MondrianForest.builder().strict(true).threads(1).seed(random.nextLong());
  }

  static List<Supplier<Figure>> all() {
    return List.of(
        Rates::oneDimension,
        Rates::twoDimensions,
        Rates::lipschitz,
        Rates::boundary,
        Rates::trees,
        Rates::classes);
  }

  private static Curve risk(
      String name, double rate, Problem problem, Tuning tuning, double margin) {
    return Curve.measure(
        name,
        -rate,
        SIZES,
        tuning.trees() == 1 ? TREE_REPEATS : FOREST_REPEATS,
        (rows, random) -> {
          Problem.Sample sample = problem.draw(rows, random);
          return problem.risk(
              tuning.forest(rows, problem.dimensions(), random).fit(sample.x(), sample.y()),
              problem.testPoints(margin, random));
        });
  }

  private static Figure oneDimension() {
    Curve tree = risk("one tree", LIPSCHITZ.rate(1), WAVE, new Tuning(LIPSCHITZ, 4, 1), INTERIOR);
    Curve forest = risk("forest", SMOOTH.rate(1), WAVE, new Tuning(SMOOTH, 6, 8), INTERIOR);
    return new Figure(
        "one-dimension", "Smooth, d = 1", "rows", "interior risk", List.of(tree, forest));
  }

  private static Figure twoDimensions() {
    Problem waves = new Problem(2, x -> Math.cos(Math.PI * x[0]) * Math.sin(Math.PI * x[1]), NOISE);
    Curve tree =
        risk("one tree", LIPSCHITZ.rate(2), waves, new Tuning(LIPSCHITZ, 1.5, 1), INTERIOR);
    Curve forest = risk("forest", SMOOTH.rate(2), waves, new Tuning(SMOOTH, 3, 4), INTERIOR);
    return new Figure(
        "two-dimensions", "Smooth, d = 2", "rows", "interior risk", List.of(tree, forest));
  }

  private static Figure lipschitz() {
    double constant = 4;
    Problem vee = new Problem(1, x -> constant * Math.abs(x[0] - 0.5) - 1, NOISE);
    Schedule schedule = LIPSCHITZ.withHolderConstant(constant);
    Curve measured = risk("one tree", schedule.rate(1), vee, new Tuning(schedule, 1, 1), 0);
    Curve bound =
        Curve.exact(
            "Theorem 2's bound",
            measured.sizes(),
            rows -> {
              double lifetime = schedule.lifetime((long) rows, 1);
              return constant * constant * CellDiameter.secondMomentBound(1, lifetime)
                  + (1 + lifetime) / rows * (2 * NOISE * NOISE + 9);
            });
    return new Figure("lipschitz", "Lipschitz, d = 1", "rows", "risk", List.of(measured, bound));
  }

  private static Figure boundary() {
    Problem slope = new Problem(1, x -> 8 * x[0] - 4, NOISE);
    Tuning interior = new Tuning(SMOOTH, 3, 4);
    Tuning whole = new Tuning(SMOOTH.onWholeCube(), 3, 2);
    List<Curve> curves =
        List.of(
            risk("interior", SMOOTH.rate(1), slope, interior, 0.3),
            // The boundary's squared bias is of order λ^−3, which under this schedule is n^(−3/5).
            risk("whole cube, same forest", 0.6, slope, interior, 0),
            risk("whole cube, its own schedule", whole.schedule().rate(1), slope, whole, 0));
    return new Figure("boundary", "The boundary, d = 1", "rows", "risk", curves);
  }

  private static Figure trees() {
    Curve.Repeat repeat =
        (trees, random) -> {
          Problem.Sample sample = WAVE.draw(4096, random);
          Regressor forest = strict(random).lifetime(32).trees(trees).fit(sample.x(), sample.y());
          return WAVE.risk(forest, WAVE.testPoints(INTERIOR, random));
        };
    Curve measured =
        Curve.measure("forest", Double.NaN, Curve.powersOfTwo(0, 10), TREE_REPEATS, repeat);
    double one = measured.means()[0];
    double many = measured.means()[measured.means().length - 1];
    Curve law =
        Curve.exact(
            "a + b/M through its ends",
            measured.sizes(),
            trees -> many + (one - many) * (1024 / trees - 1) / 1023);
    return new Figure(
        "trees", "Trees, n = 4,096", "trees M", "interior risk", List.of(measured, law));
  }

  private static Figure classes() {
    Problem coin = new Problem(1, x -> 0.5 + 0.4 * Math.sin(4 * Math.PI * x[0]), 0);
    Tuning tree = new Tuning(Schedule.forLipschitzClasses(), 4, 1);
    Tuning forest = new Tuning(Schedule.forSmoothClasses(), 6, 2);
    List<Curve> curves =
        List.of(
            excess("one tree, Corollary 2", coin, tree, 0),
            excess("forest, Corollary 3", coin, forest, INTERIOR));
    return new Figure("classes", "Classes, d = 1", "rows", "excess error", curves);
  }

  private static Curve excess(String name, Problem problem, Tuning tuning, double margin) {
    return Curve.measure(
        name,
        -tuning.schedule().rate(1) / 2,
        Curve.powersOfTwo(9, 16),
        tuning.trees() == 1 ? TREE_REPEATS : 2 * FOREST_REPEATS,
        (rows, random) -> {
          Problem.Sample sample = problem.drawClasses(rows, random);
          String[] labels =
              Arrays.stream(sample.y()).mapToObj(y -> y == 1 ? "1" : "0").toArray(String[]::new);
          return problem.excessRisk(
              PlugInClassifier.fit(tuning.forest(rows, 1, random), sample.x(), labels),
              problem.testPoints(margin, random));
        });
  }
}
