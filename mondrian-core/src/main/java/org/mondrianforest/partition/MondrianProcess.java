package org.mondrianforest.partition;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.mondrianforest.random.RandomSource;

/**
 * The Mondrian process MP(C): a law on the nested tree partitions of a box.
 *
 * <pre>{@code
 * Partition partition = MondrianProcess.on(Box.unitCube(2)).draw(3.4, RandomSource.seeded(7), 0);
 * }</pre>
 */
public final class MondrianProcess {
  private final Box box;
  private final ImmutableList<SideMeasure> measures;
  private final CutRule rule;

  private MondrianProcess(Box box, List<SideMeasure> measures, CutRule rule) {
    this.box = box;
    this.measures = ImmutableList.copyOf(measures);
    this.rule = rule;
  }

  /** Returns the ordinary process on a box, drawn by Algorithm 1. */
  public static MondrianProcess on(Box box) {
    return on(box, Collections.nCopies(box.dimensions(), SideMeasure.lebesgue()));
  }

  /** Returns the process with a measure of its own on each side, drawn by Algorithm 1. */
  public static MondrianProcess on(Box box, List<SideMeasure> measures) {
    int d = box.dimensions();
    int given = measures.size();
    checkArgument(given == d, "a box of %s dimensions needs as many measures, not %s", d, given);
    MondrianProcess process = new MondrianProcess(box, measures, new AlgorithmOne());
    for (double mass : process.masses(box)) {
      checkArgument(Double.isFinite(mass) && mass >= 0, "a side has a mass of %s", mass);
    }
    return process;
  }

  /** Returns the same process, drawn by the given construction. */
  public MondrianProcess by(Construction construction) {
    return by(construction.rule());
  }

  MondrianProcess by(CutRule other) {
    return new MondrianProcess(box, measures, other);
  }

  /** Returns the box that is partitioned. */
  public Box box() {
    return box;
  }

  /**
   * Draws a partition from MP(λ, C). Each {@code tree} number gives an independent one.
   *
   * @throws IllegalArgumentException if it would be too large to hold: past a million cells, or
   *     fewer above ten dimensions
   */
  public Partition draw(double lifetime, RandomSource source, int tree) {
    return Partition.whole(new Sampler(this, source), tree).extend(lifetime);
  }

  /**
   * Returns C<sub>λ</sub>(x), the cell of a point in the partition that {@link #draw} gives. It
   * follows one path, so the partition may be of any size.
   */
  public Box cellOf(double[] point, double lifetime, RandomSource source, int tree) {
    checkArgument(box.contains(point), "the point is outside %s", box);
    checkLifetime(lifetime);
    Sampler sampler = new Sampler(this, source);
    Sampler.Position position = sampler.root(tree);
    for (Sampler.Event event = sampler.cut(position, lifetime);
        event != null;
        event = sampler.cut(position, lifetime)) {
      position = sampler.child(position, event, event.split().sideOf(point));
    }
    return position.cell();
  }

  /** Returns E[K<sub>λ</sub>] = ∏ (1 + λ ν<sub>j</sub>), by Proposition 2 and its remark. */
  public double expectedCells(double lifetime) {
    checkLifetime(lifetime);
    return Arrays.stream(masses(box)).map(mass -> 1 + lifetime * mass).reduce(1, (a, b) -> a * b);
  }

  /** Returns the chance that two points share a cell: exp(−λ‖x − z‖₁), lengths being masses. */
  public double kernel(double[] x, double[] z, double lifetime) {
    checkArgument(box.contains(x) && box.contains(z), "a point is outside %s", box);
    checkLifetime(lifetime);
    double distance = 0;
    for (int j = 0; j < x.length; j++) {
      distance += measures.get(j).mass(Math.min(x[j], z[j]), Math.max(x[j], z[j]));
    }
    return Math.exp(-lifetime * distance);
  }

  static void checkLifetime(double lifetime) {
    checkArgument(
        lifetime >= 0 && Double.isFinite(lifetime),
        "the lifetime must be finite and at least 0, not %s",
        lifetime);
  }

  CutRule rule() {
    return rule;
  }

  SideMeasure measure(int dimension) {
    return measures.get(dimension);
  }

  double[] masses(Box cell) {
    double[] masses = new double[cell.dimensions()];
    Arrays.setAll(masses, j -> measures.get(j).mass(cell.lower(j), cell.upper(j)));
    return masses;
  }
}
