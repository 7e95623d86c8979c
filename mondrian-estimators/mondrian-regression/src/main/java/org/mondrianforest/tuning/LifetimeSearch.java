package org.mondrianforest.tuning;

import com.google.common.primitives.Doubles;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.leaveoneout.LeaveOneOut;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.Tree;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses the paper's forest's lifetime by leave-one-out. */
public final class LifetimeSearch {
  private static final int ROWS = 2500;
  private static final int CROWD = 10;
  private static final int MAX_VALUES = 100_000;
  private static final Logger log = LoggerFactory.getLogger(LifetimeSearch.class);

  private LifetimeSearch() {}

  /** Returns the lifetime, of a grid in steps of √2, whose forest has the least squared error. */
  public static double choose(
      Space space, Examples examples, boolean finite, FitSettings settings) {
    if (examples.rows() < 3 || space.axes().isEmpty()) {
      // Leaving a row out tells nothing. The strict rule needs cells that are likely to have rows.
      return finite ? 1 : Double.POSITIVE_INFINITY;
    }
    double[] lifetimes = grid(space.lattice().linearDimension(), finite);
    int[] rows =
        Examples.thin(examples.tuning(), Math.min(ROWS, MAX_VALUES / examples.targets().outputs()));
    LeaveOneOut leftOut = new LeaveOneOut(examples, rows, examples.rowWeight());
    PlacedRows placed =
        PlacedRows.timed(space, settings.source(), Doubles.max(lifetimes), examples);
    double[][] estimates =
        new PrunedEstimates(placed, lifetimes, leftOut, settings.strict())
            .mean(settings.treesOrDefault(), settings.workers());
    double[] risks = SquaredLoss.risks(estimates, examples.targets().select(rows));
    double lifetime = lifetimes[Doubles.indexOf(risks, Doubles.min(risks))];
    log.debug("Leave-one-out on {} rows chose a lifetime of {}", rows.length, lifetime);
    return lifetime;
  }

  /** Returns the largest lifetime at which a tree has about ten rows for each occupied cell. */
  public static double ofCrowdedCells(Space space, Examples examples, FitSettings settings) {
    Tree tree =
        PlacedRows.timed(space, settings.source(), Double.POSITIVE_INFINITY, examples).tree(0);
    return IntStream.range(0, tree.splitCount())
        .mapToDouble(tree::time)
        .sorted()
        .skip(examples.rows() / CROWD)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** From trees of about one cut to cells a million times smaller than the box, and no limit. */
  private static double[] grid(double linearDimension, boolean bounded) {
    int first = -2 * Math.getExponent(linearDimension) - 2;
    DoubleStream finite =
        IntStream.rangeClosed(first, first + 42)
            .mapToDouble(i -> Math.scalb(i % 2 == 0 ? 1 : Math.sqrt(2), i >> 1));
    DoubleStream unbounded = DoubleStream.of(Double.POSITIVE_INFINITY);
    return (bounded ? finite : DoubleStream.concat(finite, unbounded)).toArray();
  }
}
