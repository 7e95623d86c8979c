package org.mondrianforest.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.mondrianforest.random.RandomSource;

/**
 * What the paper proves of the process, as checks on a sampler. A mean may be 4.5 standard errors
 * off and a χ² may have p = 1e-5, so over all the checks a right sampler fails one seed in 1,500.
 */
enum Law {
  POISSON_CUTS {
    @Override
    boolean holdsFor(CutRule rule) {
      // Fact 1: the counts in two disjoint intervals are independent and Poisson.
      MondrianProcess process = MondrianProcess.on(Box.unitCube(1)).by(rule);
      return fits(
          tree -> {
            List<Node> leaves = process.draw(4, SOURCE, tree).leaves();
            long left = leaves.stream().filter(leaf -> leaf.cell().upper(0) < 0.375).count();
            return (int) (4 * Math.min(3, left) + Math.min(3, leaves.size() - 1 - left));
          },
          product(poisson(1.5), poisson(2.5)));
    }
  },
  RESTRICTION {
    @Override
    boolean holdsFor(CutRule rule) {
      // Fact 2: within a window, the first cut and the number of cells are those of MP(window).
      Box window = Box.of(new double[] {0.1, 0.5}, new double[] {0.9, 0.7});
      List<Partition> seen =
          IntStream.range(0, DRAWS)
              .mapToObj(tree -> square(rule).draw(3, SOURCE, tree).restrict(window))
              .toList();
      double cut = 1 - Math.exp(-3);
      return hasMean(tree -> seen.get(tree).leaves().size(), (1 + 3 * 0.8) * (1 + 3 * 0.2))
          && fits(
              tree -> seen.get(tree).root().split().map(Split::dimension).orElse(2),
              0.8 * cut,
              0.2 * cut,
              1 - cut);
    }
  },
  SIDES_OF_A_CELL {
    @Override
    boolean holdsFor(CutRule rule) {
      // Proposition 1: the four gaps are independent exponentials, cut off at the boundary.
      double[] x = {0.3, 0.6};
      double lifetime = 4;
      double[] room = {x[0], 1 - x[0], x[1], 1 - x[1]};
      double[] law = {1};
      for (double most : room) {
        double half = Math.exp(-lifetime * most / 3);
        double whole = Math.exp(-lifetime * most * 0.6);
        law = product(law, new double[] {1 - half, half - whole, whole});
      }
      return fits(
          tree -> {
            Box cell = square(rule).cellOf(x, lifetime, SOURCE, tree);
            double[] gaps = {
              x[0] - cell.lower(0), cell.upper(0) - x[0], x[1] - cell.lower(1), cell.upper(1) - x[1]
            };
            return IntStream.range(0, 4)
                .reduce(
                    0,
                    (bin, i) ->
                        3 * bin
                            + (gaps[i] > room[i] / 3 ? 1 : 0)
                            + (gaps[i] > room[i] * 0.6 ? 1 : 0));
          },
          law);
    }
  },
  CELLS_OF_THE_CUBE {
    @Override
    boolean holdsFor(CutRule rule) {
      return hasCells(MondrianProcess.on(Box.unitCube(3)).by(rule), 2, 27);
    }
  },
  CELLS_OF_A_BOX {
    @Override
    boolean holdsFor(CutRule rule) {
      return hasCells(
          MondrianProcess.on(Box.of(new double[] {-2, 5}, new double[] {2, 5.25})).by(rule),
          2,
          9 * 1.5);
    }
  },
  CELLS_UNDER_MEASURES {
    @Override
    boolean holdsFor(CutRule rule) {
      List<SideMeasure> measures =
          List.of(
              SideMeasure.of(x -> 5 * x * x, mass -> Math.sqrt(mass / 5)),
              SideMeasure.of(Math::log1p, Math::expm1));
      MondrianProcess process = MondrianProcess.on(Box.unitCube(2), measures).by(rule);
      return hasCells(process, 1, 6 * (1 + Math.log(2)))
          && hasKernel(
              process, new double[] {0.2, 0}, new double[] {0.4, 0.5}, 1, Math.exp(-0.6) / 1.5);
    }
  },
  DIAMETER_TAIL {
    @Override
    boolean holdsFor(CutRule rule) {
      double[] diameters = diameters(rule);
      return DoubleStream.of(0.15, 0.2, 0.25, 0.3)
          .allMatch(
              delta -> {
                double bound = CellDiameter.tailBound(2, 40, delta);
                return Arrays.stream(diameters).filter(diameter -> diameter >= delta).count()
                    <= DRAWS * bound + Z * Math.sqrt(DRAWS * bound);
              });
    }
  },
  DIAMETER_SECOND_MOMENT {
    @Override
    boolean holdsFor(CutRule rule) {
      double[] diameters = diameters(rule);
      return hasMean(
          tree -> diameters[tree] * diameters[tree], CellDiameter.secondMomentBound(2, 40));
    }
  },
  KERNEL {
    @Override
    boolean holdsFor(CutRule rule) {
      MondrianProcess process =
          MondrianProcess.on(Box.of(new double[] {0, 0}, new double[] {4, 1})).by(rule);
      return hasKernel(process, new double[] {1, 0.4}, new double[] {1.1, 0.7}, 2, Math.exp(-0.8));
    }
  },
  PRUNING_AND_EXTENSION {
    @Override
    boolean holdsFor(CutRule rule) {
      MondrianProcess process = square(rule);
      return IntStream.range(0, 50)
              .allMatch(
                  tree ->
                      same(process.draw(6, SOURCE, tree).prune(2), process.draw(2, SOURCE, tree))
                          && same(
                              process.draw(2, SOURCE, tree).extend(6),
                              process.draw(6, SOURCE, tree)))
          && hasMean(tree -> process.draw(1, SOURCE, tree).extend(4).prune(3).leaves().size(), 16);
    }
  };

  private static final int DRAWS = 4000;
  private static final double Z = 4.5;
  private static final RandomSource SOURCE = RandomSource.seeded(11);

  abstract boolean holdsFor(CutRule rule);

  private static MondrianProcess square(CutRule rule) {
    return MondrianProcess.on(Box.unitCube(2)).by(rule);
  }

  private static boolean same(Partition one, Partition other) {
    return one.refines(other) && other.refines(one);
  }

  private static double[] diameters(CutRule rule) {
    return IntStream.range(0, DRAWS)
        .mapToDouble(
            tree -> square(rule).cellOf(new double[] {0.5, 0.5}, 40, SOURCE, tree).diameter())
        .toArray();
  }

  private static boolean hasCells(MondrianProcess process, double lifetime, double expected) {
    assertThat(process.expectedCells(lifetime)).isCloseTo(expected, within(1e-12));
    return hasMean(tree -> process.draw(lifetime, SOURCE, tree).leaves().size(), expected);
  }

  private static boolean hasKernel(
      MondrianProcess process, double[] x, double[] z, double lifetime, double expected) {
    assertThat(process.kernel(x, z, lifetime)).isCloseTo(expected, within(1e-12));
    return hasMean(tree -> process.cellOf(x, lifetime, SOURCE, tree).contains(z) ? 1 : 0, expected);
  }

  private static boolean hasMean(IntToDoubleFunction draw, double expected) {
    Stats stats = Stats.of(IntStream.range(0, DRAWS).mapToDouble(draw));
    return Math.abs(stats.mean() - expected)
        <= Z * stats.sampleStandardDeviation() / Math.sqrt(DRAWS);
  }

  private static boolean fits(IntUnaryOperator bin, double... law) {
    int[] counts = new int[law.length];
    IntStream.range(0, DRAWS).map(bin).forEach(found -> counts[found]++);
    double statistic =
        IntStream.range(0, law.length)
            .mapToDouble(i -> Math.pow(counts[i] - DRAWS * law[i], 2) / (DRAWS * law[i]))
            .sum();
    return ChiSquaredDistribution.of(law.length - 1).survivalProbability(statistic) > 1e-5;
  }

  /** Returns the chances of 0, 1, 2, and more. */
  private static double[] poisson(double mean) {
    PoissonDistribution law = PoissonDistribution.of(mean);
    return new double[] {
      law.probability(0), law.probability(1), law.probability(2), law.survivalProbability(2)
    };
  }

  private static double[] product(double[] first, double[] second) {
    return Arrays.stream(first).flatMap(a -> Arrays.stream(second).map(b -> a * b)).toArray();
  }
}
