package org.mondrianforest.forest;

import org.mondrianforest.tree.Detours;
import org.mondrianforest.tree.Tree;

/**
 * Leaves out every row of a fully grown tree that has no shrinkage. A row that is alone at its
 * point then takes the mean of one other point, its <em>heir</em>, and no node need be added up.
 */
final class HeirTally implements Tally {
  private final LeaveOneOut watch;
  private final Grove grove;
  private final PointSums points;
  private final int outputs;

  /** For each point, the sum of its heirs' means. */
  private final double[] sums;

  private int trees;

  HeirTally(LeaveOneOut watch, Grove grove) {
    this.watch = watch;
    this.grove = grove;
    points = new PointSums(grove.byPoint());
    outputs = grove.targets().outputs();
    sums = new double[grove.points().count() * outputs];
  }

  @Override
  public Runnable read(LazyTotals grown) {
    Tree tree = grown.tree();
    int[] ends = new Detours(tree, grove.points()).walk((leaf, node) -> {});
    int[] heirs = new int[ends.length];
    for (int leaf = 0; leaf < ends.length; leaf++) {
      heirs[tree.point(leaf)] = tree.point(~ends[leaf]);
    }
    return () -> {
      points.addMeans(heirs, sums);
      trees++;
    };
  }

  @Override
  public double[] estimates() {
    double[] estimates = new double[watch.size() * outputs];
    for (int i = 0; i < watch.size(); i++) {
      int point = grove.points().ofRow(watch.row(i));
      double leftOut = watch.weight(i);
      double rest = points.weight(point) - leftOut;
      for (int output = 0; output < outputs; output++) {
        estimates[i * outputs + output] =
            rest > Trail.ROUNDING * leftOut
                ? (grove.byPoint().sum(point, output)
                        - leftOut * grove.targets().get(watch.row(i), output))
                    / rest
                : sums[point * outputs + output] / trees;
      }
    }
    return estimates;
  }
}
