package org.mondrianforest.boosting;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Gives the leaves of one tree the Newton steps that keep it monotone, whatever rows they hold.
 *
 * <p>Going down the tree, a split on a constrained axis sets a bound between the steps of its two
 * sides, and every leaf below keeps to its side of that bound. So the splits need not have been
 * chosen for these rows.
 *
 * @param columns the inputs, with their directions
 * @param trees the splits
 * @param tree which of those trees it is
 * @param penalty the L2 term of a step
 */
// Frozen: saved models depend on these results.
record MonotoneLeaves(BinnedColumn[] columns, TreeSplits trees, int tree, double penalty) {
  /** Returns the step of each leaf, given the sums of its rows' gradients and Hessians. */
  double[] steps(double[] gradients, double[] hessians) {
    double[] steps = new double[gradients.length];
    double[] sums = byNode(gradients);
    double[] weights = byNode(hessians);
    double[] lowest = new double[sums.length];
    double[] highest = new double[sums.length];
    lowest[1] = Double.NEGATIVE_INFINITY;
    highest[1] = Double.POSITIVE_INFINITY;
    IntToDoubleFunction step =
        node ->
            Math.max(lowest[node], Math.min(highest[node], sums[node] / (weights[node] + penalty)));
    for (int node = 1; node < steps.length; node++) {
      int left = 2 * node;
      Arrays.fill(lowest, left, left + 2, lowest[node]);
      Arrays.fill(highest, left, left + 2, highest[node]);
      int split = trees.split(tree, node);
      int direction = split == TreeSplits.NO_SPLIT ? 0 : columns[split / Bins.MAX].direction;
      if (direction != 0) {
        int lower = direction > 0 ? left : left + 1;
        int upper = lower ^ 1;
        double below = step.applyAsDouble(lower);
        double above = step.applyAsDouble(upper);
        highest[lower] = below <= above ? below / 2 + above / 2 : step.applyAsDouble(node);
        lowest[upper] = highest[lower];
      }
    }
    Arrays.setAll(steps, leaf -> step.applyAsDouble(steps.length + leaf));
    return steps;
  }

  /** Adds the leaves up the tree, whose nodes are numbered as in {@link TreeSplits}. */
  private static double[] byNode(double[] byLeaf) {
    double[] sums = Doubles.concat(new double[byLeaf.length], byLeaf);
    for (int node = byLeaf.length - 1; node >= 1; node--) {
      sums[node] = sums[2 * node] + sums[2 * node + 1];
    }
    return sums;
  }
}
